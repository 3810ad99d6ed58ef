package org.chpscheduler.model.check;

import java.util.List;
import org.chpscheduler.model.schema.Element;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Wording;
import org.chpscheduler.model.system.ChpSystem;
import org.chpscheduler.model.system.Constraint;
import org.chpscheduler.model.system.ElementKind;
import org.chpscheduler.model.system.Line;
import org.chpscheduler.model.system.Link;
import org.chpscheduler.model.system.Market;
import org.chpscheduler.model.system.Pipe;
import org.chpscheduler.model.system.ReserveProduct;
import org.chpscheduler.model.system.Sited;
import org.chpscheduler.model.system.Storage;
import org.chpscheduler.model.system.Unit;
import org.chpscheduler.permit.Permit;

/** What must hold between the fields of a system. */
public final class SystemCheck {
    /** Below this a line's flow is lost in the solver's tolerances. */
    private static final double LEAST_REACTANCE = 1e-6;

    /** Solvers drop smaller coefficients, and would keep no constraint that has only such. */
    private static final double LEAST_FACTOR = 1e-9;

    private final ChpSystem system;
    private final Faults faults;

    private SystemCheck(ChpSystem system, Faults faults) {
        this.system = system;
        this.faults = faults;
    }

    public static void check(ChpSystem system, String at, Faults faults) {
        SystemIds ids = new SystemIds(system, at, faults);
        ElementKind.all().forEach(kind -> ids.of(kind.type()).checkUnique());
        ids.checkReferences(system, at);
        SystemCheck check = new SystemCheck(system, faults);
        ReserveCheck reserves = new ReserveCheck(system, faults);
        for (ElementKind kind : ElementKind.all()) {
            List<? extends Element> elements = kind.in(system);
            for (int i = 0; i < elements.size(); i++) {
                Permit.check();
                check.element(elements.get(i), at + "/" + kind.field() + "/" + i, reserves);
            }
        }
    }

    private void element(Element element, String at, ReserveCheck reserves) {
        if (element instanceof Pipe pipe) {
            pipe(pipe, at);
        } else if (element instanceof Link link && link.from().equals(link.to())) {
            faults.add(at + "/to", "is the same bus as from; it must join two different ones");
        }
        if (element instanceof Sited sited) {
            site(sited, at);
        }
        if (element instanceof Line line && Math.abs(line.reactancePu()) < LEAST_REACTANCE) {
            faults.add(
                    at + "/reactancePu",
                    "must not be zero, or nearer to it than " + Wording.number(LEAST_REACTANCE)
                            + "; merge buses that have no reactance between them");
        } else if (element instanceof Storage storage) {
            faults.checkAtMost(at + "/minLevelMwh", storage.minLevelMwh(), "capacityMwh", storage.capacityMwh());
            faults.checkAtMost(at + "/finalLevelMwh", storage.finalLevelMwh(), "capacityMwh", storage.capacityMwh());
        } else if (element instanceof Market market
                && market.bus() == null
                && !system.buses().isEmpty()) {
            faults.add(at + "/bus", "is required: the system lists buses");
        } else if (element instanceof Unit unit) {
            new UnitCheck(unit, at, faults).check(!system.buses().isEmpty());
        } else if (element instanceof Constraint constraint) {
            faults.checkAtMost(at + "/min", constraint.min(), "max", constraint.max());
            factors(constraint, at);
        } else if (element instanceof ReserveProduct product) {
            reserves.check(product, at);
        }
    }

    private void pipe(Pipe pipe, String at) {
        if (pipe.delays() != null
                && !pipe.delays().isEmpty()
                && pipe.arrivals().isEmpty()
                && faults.readable(at + "/delays/0/share")) {
            faults.add(at + "/delays", "needs a share above 0");
        } else if (pipe.stores() && !pipe.delayed() && faults.readable(at + "/delays/0/hours")) {
            faults.add(at + "/to", "is the same zone as from; it must join two different ones, or have delays");
        }
        if (pipe.stores() && pipe.delayed() && pipe.limitMw() == null) {
            faults.add(
                    at + "/limitMw",
                    "is required from a zone to itself: the network's flow × the heat capacity of water × the rise in temperature allowed");
        }
    }

    private void factors(Constraint constraint, String at) {
        double greatest = constraint.terms().stream()
                .mapToDouble(term -> Math.abs(term.weight()))
                .max()
                .orElse(0);
        if (greatest > 0 && greatest < LEAST_FACTOR) {
            faults.add(
                    at + "/terms",
                    "has no factor of a size of " + Wording.number(LEAST_FACTOR)
                            + " or more, so a solver would take its sum for 0; state the constraint in a smaller unit");
        }
    }

    private void site(Sited element, String at) {
        if (element.zone() != null && element.bus() != null) {
            faults.add(at + "/bus", "give a zone for heat or a bus for power, not both");
        } else if (element.zone() == null
                && element.bus() == null
                && !system.buses().isEmpty()) {
            faults.add(at + "/bus", "is required, or a zone in its place: a bus for power, a zone for heat");
        }
    }
}
