package org.chpscheduler.model.system;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.chpscheduler.model.schema.Doc;
import org.chpscheduler.model.schema.Range;
import org.chpscheduler.model.schema.RefersTo;
import org.chpscheduler.model.schema.Size;
import org.jspecify.annotations.Nullable;

@Doc(
        "A heat pipe, one way between two zones. Two in opposite directions never both send heat in one period. One with a delay may lead from a zone to itself, for the heat that its network's water can store.")
public record Pipe(
        @Doc("Unique among pipes.") String id,
        @Doc("The zone that sends.") @RefersTo(Zone.class) String from,

        @Doc("The zone that receives.") @RefersTo(Zone.class)
        String to,

        @Doc("Most flow at the sending end, MW; required from a zone to itself. Absent: no limit.") @Range @Nullable
        Double limitMw,

        @Doc("The fraction of the flow that arrives. Default 1.") @Range(aboveMin = true, max = 1) @Nullable
        Double efficiency,

        @Doc("When the heat arrives. Absent: at once.") @Size(max = 100, of = "delays") @Nullable
        List<Delay> delays)
        implements Link {

    @Doc("A part of a pipe's heat, and the time that it takes.")
    public record Delay(
            @Doc("From being sent to arriving, hours.") @Range(max = 720)
            double hours,

            @Doc("Its part of the heat, on any scale. Default 1.") @Range @Nullable
            Double share) {
        public double weight() {
            return requireNonNullElse(share, 1.0);
        }
    }

    public double efficiencyOrDefault() {
        return requireNonNullElse(efficiency, 1.0);
    }

    /** Whether it leads back into the zone that it leaves. */
    public boolean stores() {
        return from.equals(to);
    }

    /** The delays that some of the heat has, with shares that sum to 1. */
    public List<Delay> arrivals() {
        List<Delay> given = requireNonNullElse(delays, List.of());
        double shares = given.stream().mapToDouble(Delay::weight).sum();
        return given.stream()
                .filter(delay -> delay.weight() > 0)
                .map(delay -> new Delay(delay.hours(), delay.weight() / shares))
                .toList();
    }

    /** Hours; 0 where all arrives at once. */
    public double longestDelay() {
        return arrivals().stream().mapToDouble(Delay::hours).max().orElse(0);
    }

    public boolean delayed() {
        return longestDelay() > 0;
    }
}
