package org.chpscheduler.model.resolve;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.chpscheduler.model.profile.Clock;
import org.chpscheduler.model.profile.Figure;
import org.chpscheduler.model.profile.Layers;
import org.chpscheduler.model.profile.Periods;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.request.PlanRequest;
import org.chpscheduler.model.result.Rounding;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Records;
import org.chpscheduler.model.schema.Wording;
import org.chpscheduler.permit.Permit;

/** Makes a plan's scenarios of the prices of earlier days. */
public final class PastDays {
    private static final String AT = "/pastDays";

    private PastDays() {}

    /** Throws where a plan asks for past days, and cannot have them. */
    public static void checkFields(PlanRequest plan, Faults faults) {
        if (!faults.soundAt(AT) || (plan.pastDays() != null && !faults.readable("/request"))) {
            throw faults.refusal();
        }
        if (plan.pastDays() == null) {
            return;
        }
        if (plan.scenarios() != null) {
            throw faults.stopAt(AT, "give scenarios or pastDays, not both");
        } else if (plan.bids() == null) {
            throw faults.stopAt(AT, "needs bids, whose market's prices it takes");
        } else if (plan.request().window() == null) {
            throw faults.stopAt(AT, "needs a window in the request, and prices before it in the request's layers");
        }
    }

    /** The latest first. {@code window} is what the plan's request came to. */
    public static List<PlanRequest.Scenario> scenarios(
            PlanRequest plan, Profile window, StoredDocuments stored, Faults faults) {
        PlanRequest.Bids bids = requireNonNull(plan.bids());
        String name = bids.priceSeries().name();
        int wanted = requireNonNull(plan.pastDays());
        Periods periods = Periods.of(window);
        // The clocks change by an hour, whatever the step.
        int step = Layers.commonStep(IntStream.of(periods.stepMinutes(), 60));
        int each = periods.stepMinutes() / step;
        Periods fine = new Periods(periods.start(), step, periods.count() * each);
        SeriesHistory history = new SeriesHistory(
                new ProfileSources(plan.request(), stored, faults.under("/request")),
                column -> column.name().equals(name),
                window,
                fine,
                fine.start());
        double[] known = history.values(name, false);
        Periods past = history.span().slice(0, history.span().indexOf(fine.start()));
        Clock clock = new Clock(Clock.of(window).start(), step, fine.count());

        // What has been traded has its own price, where that is known.
        Figure traded = Figure.of(window.positionMw().get(bids.market()), null);
        double[] settled = IntStream.range(0, periods.count())
                .mapToDouble(t -> traded.givenAt(t)
                        ? mean(known, LongStream.range(0, each).map(i -> past.count() + (long) t * each + i))
                        : Double.NaN)
                .toArray();
        List<PlanRequest.Scenario> scenarios = new ArrayList<>();
        List<LocalDate> passedOver = new ArrayList<>();
        for (int ago = 1;
                scenarios.size() < wanted
                        && !clock.start().minusDays(ago).toInstant().isBefore(past.start());
                ago++) {
            Permit.check();
            int days = ago;
            long[] places = IntStream.range(0, fine.count())
                    .mapToLong(t -> past.indexOf(clock.at(t).minusDays(days).toInstant()))
                    .toArray();
            if (Arrays.stream(places).anyMatch(place -> place < 0 || place >= past.count())) {
                continue;
            }
            List<Double> prices = IntStream.range(0, periods.count())
                    .mapToObj(t -> Double.isNaN(settled[t])
                            ? mean(known, Arrays.stream(places, t * each, (t + 1) * each))
                            : settled[t])
                    .toList();
            LocalDate date = clock.start().toLocalDate().minusDays(ago);
            if (prices.contains(Double.NaN)) {
                passedOver.add(date);
            } else {
                scenarios.add(new PlanRequest.Scenario(
                        date.toString(), null, bids.priced(Records.blank(Profile.class), prices), null));
            }
        }
        if (scenarios.size() < wanted) {
            throw faults.stopAt(
                    AT,
                    "asks for " + wanted + " days, and " + Wording.quoted(name) + " is known for only "
                            + scenarios.size() + " such spans before the window");
        }
        if (!passedOver.isEmpty()) {
            faults.warn(
                    AT,
                    "passes over " + passedOver.size() + " of the days, whose prices have gaps; the latest is "
                            + passedOver.get(0));
        }
        return scenarios;
    }

    private static double mean(double[] values, LongStream places) {
        double mean = places.mapToDouble(place -> values[(int) place]).average().orElseThrow();
        return Double.isNaN(mean) ? mean : Rounding.of(mean);
    }
}
