package org.chpscheduler.planning.search.tree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.chpscheduler.formulation.core.Choices;
import org.chpscheduler.planning.search.Parameters;
import org.chpscheduler.planning.search.SearchState;

/**
 * What there is to branch on in a fractional solution. Fixing one unit in one period hardly moves the bound, since the
 * relaxation shifts the fraction to an equal unit, or to the next quarter hour. It cannot escape a count: how many units of a
 * fleet are on, how often they start, and for how many periods they run.
 */
public final class Counts {
    /** Counts that begin and end in the same spans of this many periods share their pseudocosts. */
    private static final int NEAR = 8;
    /** Ranges begin and end at multiples of this, so that their rows are used again. */
    private static final int GRID = 4;
    /** A sum over many periods that is this near a whole number is not worth a branch. */
    private static final double NEARLY_WHOLE = 1e-3;

    /** {@code place} and, failing that, {@code family} say which earlier branches tell what this one will gain. {@code stake} is 0 for a choice within a shape. */
    public record Fractional(Count count, double value, Object place, Object family, double stake) {}

    private record Group(Count.Tally on, Count.Tally starts, double sizeMw) {
        static Group of(List<Choices.Timeline> units) {
            return new Group(
                    new Count.Tally(units.stream().map(Choices.Timeline::on)),
                    new Count.Tally(units.stream().map(Choices.Timeline::start)),
                    units.get(0).sizeMw());
        }
    }

    private final boolean suit;
    private final List<Group> fleets;
    private final List<Group> members;
    private final List<Choices.Choice> others;
    private final Map<Integer, Count> ofColumn = new ConcurrentHashMap<>();

    public Counts(Choices choices, Parameters.Branching parameters) {
        fleets = choices.fleets().stream().map(Group::of).toList();
        members = choices.fleets().stream()
                .filter(fleet -> fleet.size() > 1)
                .flatMap(fleet -> fleet.stream().map(unit -> Group.of(List.of(unit))))
                .toList();
        others = choices.all().stream().filter(choice -> !choice.on()).toList();
        suit = fleets.size() <= parameters.mostFleets()
                && 3 * others.size() <= choices.all().size();
    }

    /** Empty only where every integer is whole. */
    List<Fractional> in(double[] solution) {
        List<Fractional> found = new ArrayList<>();
        fleets.forEach(fleet -> add(fleet, solution, found));
        if (found.isEmpty()) {
            members.forEach(unit -> add(unit, solution, found));
        }
        for (Choices.Choice choice : others) {
            if (SearchState.fractional(solution[choice.column()])) {
                Count count = ofColumn.computeIfAbsent(
                        choice.column(), column -> new Count(new Count.Tally(Stream.of(List.of(column))), 0, 1));
                found.add(new Fractional(count, solution[choice.column()], count, choice.element(), 0));
            }
        }
        return found;
    }

    /** For each spell of fractional periods: its middle, and the starts and the periods on from half way to the spells on either side. */
    private static void add(Group group, double[] solution, List<Fractional> found) {
        double[] on = group.on().byPeriod(solution);
        List<Count> spells = spells(group.on(), on);
        if (spells.isEmpty()) {
            return;
        }
        Set<Count> ranges = new LinkedHashSet<>(List.of(new Count(group.on(), 0, on.length)));
        for (int s = 0; s < spells.size(); s++) {
            int t = middle(spells.get(s), on);
            found.add(new Fractional(
                    new Count(group.on(), t, t + 1),
                    on[t],
                    List.of(group.on(), t / NEAR),
                    group,
                    stake(group, spells.get(s), on)));
            ranges.add(new Count(
                    group.on(),
                    s == 0 ? 0 : between(spells.get(s - 1), spells.get(s)),
                    s == spells.size() - 1 ? on.length : between(spells.get(s), spells.get(s + 1))));
        }
        for (Count.Tally tally : List.of(group.starts(), group.on())) {
            double[] byPeriod = tally.byPeriod(solution);
            for (Count range : ranges) {
                double sum = Arrays.stream(byPeriod, range.from(), range.to()).sum();
                if (fraction(sum) > NEARLY_WHOLE) {
                    found.add(new Fractional(
                            new Count(tally, range.from(), range.to()),
                            sum,
                            new Count(tally, range.from() / (3 * NEAR), range.to() / (3 * NEAR)),
                            tally,
                            stake(group, range, on) * fraction(sum)));
                }
            }
        }
    }

    private static List<Count> spells(Count.Tally tally, double[] on) {
        List<Count> spells = new ArrayList<>();
        for (int from = 0, t = 0; t <= on.length; t++) {
            if (t == on.length || !SearchState.fractional(on[t])) {
                if (from < t) {
                    spells.add(new Count(tally, from, t));
                }
                from = t + 1;
            }
        }
        return spells;
    }

    /** The period that has half of the spell's fractions before it. */
    private static int middle(Count spell, double[] on) {
        double left = Arrays.stream(on, spell.from(), spell.to())
                        .map(Counts::fraction)
                        .sum()
                / 2;
        int t = spell.from();
        while (t < spell.to() - 1 && left > fraction(on[t])) {
            left -= fraction(on[t++]);
        }
        return t;
    }

    private static int between(Count earlier, Count later) {
        return (earlier.to() + later.from()) / 2 / GRID * GRID;
    }

    private static double fraction(double value) {
        return Math.abs(value - Math.rint(value));
    }

    /** How much plant is undecided in a range, in MW times periods. */
    private static double stake(Group group, Count range, double[] on) {
        return group.sizeMw()
                * Arrays.stream(on, range.from(), range.to())
                        .map(Counts::fraction)
                        .sum();
    }

    /** Whether the fleets are few, and at least two in three choices are commitments. HiGHS does other models better. */
    boolean suit() {
        return suit;
    }
}
