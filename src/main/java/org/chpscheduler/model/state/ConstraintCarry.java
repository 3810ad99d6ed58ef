package org.chpscheduler.model.state;

import java.util.List;
import java.util.Map;
import org.chpscheduler.model.request.Options;
import org.chpscheduler.model.request.UnitData;
import org.chpscheduler.model.result.Rounding;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Accessor;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Wording;
import org.chpscheduler.model.system.ChpSystem;
import org.chpscheduler.model.system.Constraint;
import org.chpscheduler.permit.Permit;
import org.jspecify.annotations.Nullable;

/** A constraint carries what it has counted: since midnight, or in a horizon whose rest is planned again. */
record ConstraintCarry(Constraint.Per per, Accessor<InitialState, Map<String, Double>> field)
        implements Carry<Constraint, Double> {
    @Override
    public Class<Constraint> type() {
        return Constraint.class;
    }

    @Override
    public String name() {
        return per + " constraint";
    }

    @Override
    public List<Constraint> assets(ChpSystem system) {
        return system.constraints().stream()
                .filter(constraint -> constraint.per() == per)
                .toList();
    }

    @Override
    public @Nullable Double at(Moment moment, Constraint constraint) {
        boolean daily = per == Constraint.Per.DAY;
        if (!daily && !moment.sameEnd) {
            return null;
        }
        double sum = moment.initial != null && (moment.firstDay || !daily) ? moment.initial.used(constraint) : 0;
        for (Constraint.Term term : constraint.terms()) {
            Permit.check();
            for (int t = daily ? moment.firstOfDay : 0; t < moment.begun; t++) {
                sum += term.weight() * amount(moment, term, t);
            }
        }
        // Not to the watt: that would hide what the rounding of each period has added up to.
        return Rounding.of(sum, 1e9);
    }

    private static double amount(Moment moment, Constraint.Term term, int t) {
        Schedule.UnitSchedule run = moment.unit(term.unit());
        UnitData data = moment.data(term.unit());
        double hours = Math.min(1, moment.periods - t) * moment.dt;
        double starts = moment.starts(run, t) ? 1 : 0;
        double fuel = hours * run.fuelMw().get(t) + starts * data.unit().fuelPerStart();
        return switch (term.quantity()) {
            case FUEL -> fuel;
            case POWER -> hours * run.powerMw().get(t);
            case HEAT -> hours * run.heatMw().get(t);
            case CO2 -> fuel * data.co2TonnesPerMwh();
            case ON -> run.on().get(t) ? hours : 0;
            case STARTS -> starts;
        };
    }

    @Override
    public @Nullable Double ofNew(Constraint constraint, Options options, Faults at) {
        if (per == Constraint.Per.HORIZON) {
            at.warn(
                    "",
                    "constraint " + Wording.quoted(constraint.id())
                            + " starts afresh, since what it has counted is carried only into a horizon that ends at the same time; give initialState.usedInHorizon to count on");
        }
        return null;
    }
}
