package org.chpscheduler.model.system;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.stream.IntStream;
import org.chpscheduler.model.profile.Clock;
import org.chpscheduler.model.schema.Absent;
import org.chpscheduler.model.schema.Doc;
import org.chpscheduler.model.schema.Element;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.schema.Range;
import org.chpscheduler.model.schema.RefersTo;
import org.chpscheduler.model.schema.Size;
import org.jspecify.annotations.Nullable;

@Doc(
        "Room that is kept free for the grid operator: required, or sold where it pays. Activation is not planned, so no energy moves.")
@JsonInclude(value = JsonInclude.Include.CUSTOM, valueFilter = Absent.class)
public record ReserveProduct(
        @Doc("Unique among reserve products.") String id,

        @Doc("UP is more power into the grid, or less out of it. BOTH takes the same room either way.")
        Direction direction,

        @Doc("The amount sold is constant in blocks of this many hours, counted from midnight. Absent: each period.")
        @Range(aboveMin = true, max = 24)
        @Nullable
        Double blockHours,

        @Doc("The amount sold is a multiple of this, MW. Absent: any amount.")
        @Range(aboveMin = true, max = Limits.MEGAWATTS)
        @Nullable
        Double lotMw,

        @Doc("For how long a battery must be able to deliver it, hours. Default 1.")
        @Range(max = Limits.MEGAWATTS)
        @Nullable
        Double lastsHours,

        @Doc("Lets the required amount be missed, at this price for each MW and hour.") @Range @Nullable
        Double shortfallCostPerMw,

        @Doc("Who may hold it.") @Size(max = Limits.TERMS, of = "providers")
        List<Provider> providers)
        implements Element {

    public enum Direction {
        UP,
        DOWN,
        BOTH
    }

    @Doc("A unit or a battery that may hold a reserve product.")
    public record Provider(
            @Doc("The id of a unit that makes or uses power.") @RefersTo(Unit.class) @Nullable
            String unit,

            @Doc("The id of a battery, in place of `unit`.") @RefersTo(Storage.class) @Nullable
            String storage,

            @Doc("The most that it holds, MW; this stands for its ramps. Absent: all its room.") @Range @Nullable
            Double maxMw,

            @Doc(
                    "True for a unit that starts and stops fast enough to deliver it: 0 MW then counts as a possible power, and it holds reserve while off. Default false.")
            @Nullable
            Boolean mayStartAndStop,

            @Doc("The power that it keeps free upwards for each MW held, MW. Default 1, and 0 for a DOWN product.")
            @Range(max = 100)
            @Nullable
            Double upRoomPerMw,

            @Doc("The power that it keeps free downwards for each MW held, MW. Default 1, and 0 for an UP product.")
            @Range(max = 100)
            @Nullable
            Double downRoomPerMw) {
        public String provider() {
            return unit == null ? requireNonNullElse(storage, "") : unit;
        }

        public boolean startsAndStops() {
            return Boolean.TRUE.equals(mayStartAndStop);
        }
    }

    public boolean raises() {
        return direction != Direction.DOWN;
    }

    public boolean lowers() {
        return direction != Direction.UP;
    }

    /** The power that a provider keeps free upwards for each MW that it holds. */
    public double upRoom(Provider provider) {
        return requireNonNullElse(provider.upRoomPerMw(), raises() ? 1.0 : 0.0);
    }

    public double downRoom(Provider provider) {
        return requireNonNullElse(provider.downRoomPerMw(), lowers() ? 1.0 : 0.0);
    }

    public double hoursToLast() {
        return requireNonNullElse(lastsHours, 1.0);
    }

    /** The spans in which the amount sold is constant. */
    public List<Clock.Span> blocks(Clock clock) {
        return blockHours == null
                ? IntStream.range(0, clock.periods())
                        .mapToObj(t -> new Clock.Span(t, t + 1, true, true))
                        .toList()
                : clock.blocks((int) Math.round(blockHours * 60));
    }
}
