package org.chpscheduler.formulation.unit;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chpscheduler.formulation.core.Choices;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.model.shape.Point;
import org.chpscheduler.model.system.Unit;
import org.chpscheduler.permit.Permit;

/** Groups the units that could take each other's place. The groups only guide the search, so no grouping makes a result wrong. */
public final class Fleets {
    /** Units of a fleet differ in size by less than this factor. */
    private static final double NEARLY_EQUAL = 1.15;

    private Fleets() {}

    public static List<List<Choices.Timeline>> of(Collection<UnitModel> units) {
        Map<List<?>, List<UnitModel>> byRole = new LinkedHashMap<>();
        units.stream()
                .sorted(Comparator.comparingDouble(Fleets::size))
                .forEach(unit -> byRole.computeIfAbsent(role(unit.data().unit()), role -> new ArrayList<>())
                        .add(unit));
        List<List<Choices.Timeline>> fleets = new ArrayList<>();
        for (List<UnitModel> alike : byRole.values()) {
            double largest = Double.NEGATIVE_INFINITY;
            for (UnitModel unit : alike) {
                if (size(unit) > largest) {
                    fleets.add(new ArrayList<>());
                    largest = NEARLY_EQUAL * size(unit);
                }
                fleets.get(fleets.size() - 1)
                        .add(new Choices.Timeline(
                                columns(unit.commitment().on()),
                                columns(unit.commitment().start()),
                                size(unit)));
            }
        }
        return fleets;
    }

    /** What it burns, where it feeds, and whether it makes or uses power. */
    private static List<?> role(Unit unit) {
        double power = unit.points().stream().mapToDouble(Point::power).sum();
        return List.of(requireNonNullElse(unit.fuel(), ""), unit.zones(), unit.busOrDefault(), Math.signum(power));
    }

    private static double size(UnitModel unit) {
        Permit.check();
        return Math.abs(unit.data().unit().outputRange().getMax());
    }

    private static List<Integer> columns(List<Expr> variables) {
        return variables.stream().map(Expr::column).toList();
    }
}
