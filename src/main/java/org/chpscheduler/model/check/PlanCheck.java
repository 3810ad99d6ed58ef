package org.chpscheduler.model.check;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chpscheduler.model.profile.Layers;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.profile.Series;
import org.chpscheduler.model.request.Options;
import org.chpscheduler.model.request.PlanProblem;
import org.chpscheduler.model.request.PlanRequest;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.resolve.PastDays;
import org.chpscheduler.model.resolve.StoredDocuments;
import org.chpscheduler.model.result.Rounding;
import org.chpscheduler.model.schema.Copy;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.InvalidInputException;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.schema.Wording;
import org.chpscheduler.model.system.ElementKind;
import org.chpscheduler.model.system.Market;
import org.chpscheduler.model.system.Unit;
import org.jspecify.annotations.Nullable;

/** Checks a plan's scenarios, and what they share, against its request. */
public final class PlanCheck {
    private final Problem base;
    private final StoredDocuments stored;
    private final Faults faults;
    private final Map<String, Optional<Profile>> profiles = new HashMap<>();

    /** In the scenarios' profiles so far, those that were refused included. */
    private long values;

    private PlanCheck(Problem base, StoredDocuments stored, Faults faults) {
        this.base = base;
        this.stored = stored;
        this.faults = faults;
    }

    /** The series of which the plan's window needs no values, since its scenarios give them. Throws where that is amiss. */
    public static List<Series.Column> replaced(PlanRequest plan, StoredDocuments stored, Faults faults) {
        PastDays.checkFields(plan, faults);
        if (!scenariosGivePrices(plan, stored)) {
            return List.of();
        }
        PlanRequest.Bids bids = requireNonNull(plan.bids());
        // Else a slip in the market's id would show only as a window without prices.
        Optional.ofNullable(plan.request().system())
                .or(() -> Optional.ofNullable(plan.request().systemId()).flatMap(stored::system))
                .ifPresent(system -> new SystemIds(system, "/request/system", faults)
                        .of(Market.class)
                        .checkReference("/bids/market", bids.market()));
        if (!faults.soundAt("/bids/market")) {
            throw faults.refusal();
        }
        return List.of(bids.priceSeries());
    }

    /** {@code base} is what the plan's request came to. Throws these faults and all that were found before. */
    public static PlanProblem check(PlanRequest plan, Problem base, StoredDocuments stored, Faults faults) {
        return new PlanCheck(base, stored, faults).check(plan);
    }

    /** Past days do, and so do scenarios that all have the bid market's, over a window of layers. */
    private static boolean scenariosGivePrices(PlanRequest plan, StoredDocuments stored) {
        PlanRequest.Bids bids = plan.bids();
        if (bids == null || plan.scenarios() == null || plan.request().layers() == null) {
            return plan.pastDays() != null;
        }
        String name = bids.priceSeries().name();
        return plan.scenarios().stream()
                .allMatch(scenario -> Optional.ofNullable(scenario.profileId())
                        .flatMap(id -> stored.profile(
                                id,
                                Instant.EPOCH,
                                Instant.EPOCH,
                                column -> column.name().equals(name)))
                        .or(() -> Optional.ofNullable(scenario.profile()))
                        .filter(own -> own.powerPricePerMwh().containsKey(bids.market()))
                        .isPresent());
    }

    private PlanProblem check(PlanRequest plan) {
        if (base.options().modeOrDefault() == Options.Mode.HEAT_LED) {
            faults.add("/request/options/mode", "HEAT_LED is for one schedule; a plan minimises its cost alone");
        }
        if (base.options().rolling() != null) {
            throw faults.stopAt("/request/options/rolling", "is for one schedule; a plan is solved as a whole");
        }
        SystemIds ids = new SystemIds(base.system(), "/request/system", faults);
        List<String> common = requireNonNullElse(
                plan.commonUnits(),
                plan.bids() == null ? ElementKind.of(Unit.class).ids(base.system()) : List.of());
        IntStream.range(0, common.size())
                .forEach(u -> ids.of(Unit.class).checkReference("/commonUnits/" + u, common.get(u)));
        if (plan.bids() != null) {
            ids.of(Market.class).checkReference("/bids/market", plan.bids().market());
            ProfileCheck.warnOfUtc(base.profile(), "the bids' days and hours", "/request/profile", faults);
            Integer periods = plan.bids().periods();
            if (periods != null && periods > base.periods()) {
                faults.add("/bids/periods", "is above the profile's " + base.periods() + " periods");
            }
            checkForm(plan.bids());
            if (faults.soundAt("/bids")
                    && plan.bids().openPeriods(base.profile()).isEmpty()) {
                faults.warn("/bids", "each period has a positionMw already, so there is nothing to bid for");
            }
        }
        if (plan.pastDays() != null) {
            faults.throwIfAny();
        }
        List<PlanRequest.Scenario> given =
                plan.pastDays() == null ? plan.scenarios() : PastDays.scenarios(plan, base.profile(), stored, faults);
        if (given == null) {
            throw faults.stopAt("/scenarios", "is required, or pastDays in its place");
        }
        new Ids(
                        "scenario",
                        "/scenarios",
                        given.stream().map(PlanRequest.Scenario::id).toList(),
                        faults)
                .checkUnique();
        ModelSize.check(
                given.size() * ModelSize.coefficients(base.system(), base.profile()),
                plan.pastDays() == null ? "/scenarios" : "/pastDays",
                faults);
        double weights = given.stream().mapToDouble(PlanCheck::weight).sum();
        List<PlanRequest.Scenario> scenarios = new ArrayList<>();

        for (int s = 0; s < given.size(); s++) {
            Profile own = profile(given.get(s), "/scenarios/" + s);
            scenarios.add(new PlanRequest.Scenario(given.get(s).id(), weight(given.get(s)) / weights, own, null));

            if (own != null
                    && plan.bids() != null
                    && plan.bids().inBlocks()
                    && own.positionMw().containsKey(plan.bids().market())) {
                faults.add(
                        "/scenarios/" + s + "/profile/positionMw",
                        "must be the request's in the bid market, since all blocks cover the same periods");
            }
            if (values > Limits.VALUES / 2) {
                throw faults.stopAt(
                        "/scenarios",
                        "are past the limit of " + Wording.count(Limits.VALUES / 2) + " values in their profiles");
            }
        }
        faults.throwIfAny();
        return new PlanProblem(
                scenariosGivePrices(plan, stored) ? atMeanPrices(requireNonNull(plan.bids()), scenarios) : base,
                scenarios,
                common.stream().distinct().toList(),
                plan.bids(),
                plan.risk());
    }

    /** So that the request is valid by itself. */
    private Problem atMeanPrices(PlanRequest.Bids bids, List<PlanRequest.Scenario> scenarios) {
        List<Double> mean = IntStream.range(0, base.periods())
                .mapToObj(t -> Rounding.of(scenarios.stream()
                        .mapToDouble(scenario -> bids.pricesIn(requireNonNull(scenario.profile()))
                                .get(t))
                        .average()
                        .orElseThrow()))
                .toList();
        return Copy.of(base)
                .set(Problem::profile)
                .to(bids.priced(base.profile(), mean))
                .build();
    }

    private void checkForm(PlanRequest.Bids bids) {
        if (!bids.inBlocks() && bids.maxBlocks() != null) {
            faults.add("/bids/maxBlocks", "is for the form BLOCKS");
        }
        if (bids.inBlocks()
                && base.system().markets().stream()
                        .anyMatch(
                                market -> market.id().equals(bids.market()) && market.deviationCostPerMwh() == null)) {
            faults.add(
                    "/bids/form",
                    "BLOCKS needs a deviationCostPerMwh on market " + Wording.quoted(bids.market())
                            + ", since the base alone may be accepted, and need not be a schedule");
        }
    }

    private static double weight(PlanRequest.Scenario scenario) {
        return requireNonNullElse(scenario.weight(), 1.0);
    }

    /** The series that a scenario replaces, at the request's step; null without any. */
    private @Nullable Profile profile(PlanRequest.Scenario scenario, String at) {
        Profile own = scenario.profile();
        if (scenario.profileId() != null) {
            own = profiles.computeIfAbsent(scenario.profileId(), stored::profile)
                    .orElse(null);
            if (own == null || scenario.profile() != null) {
                faults.add(
                        at + "/profileId",
                        own == null
                                ? "no stored profile has the id " + Wording.quoted(scenario.profileId())
                                : "give profile or profileId, not both");
                return null;
            }
        }
        if (own == null) {
            return null;
        }
        values += (long) own.series().size() * Math.max(own.periods(), base.periods());
        // A stored profile has its own step, also where it states none.
        Profile fitted = Layers.fitted(
                scenario.profileId() == null
                        ? own
                        : Copy.of(own)
                                .set(Profile::stepMinutes)
                                .to(own.minutesPerPeriod())
                                .build(),
                base.profile(),
                faults.under(at + "/profile"));
        if (fitted == null || !ProfileCheck.checkNoGaps(own, at + "/profile", faults)) {
            return null;
        }
        Profile whole = base.profile().overlaidWith(fitted);
        ProfileCheck.check(whole, at + "/profile", faults);
        Faults found = new Faults();
        try {
            new SeriesCheck(base.system(), whole, found).check(new SystemIds(base.system(), "/system", found));
            found.throwIfAny();
        } catch (InvalidInputException e) {
            e.faults().forEach(fault -> faults.add(at + fault.pointer(), fault.detail()));
        }
        // The request's own warnings are not repeated for each scenario.
        found.warnings().stream()
                .filter(warning -> !faults.warnings().contains("/request" + warning))
                .map(warning -> warning.split(": ", 2))
                .forEach(warning -> faults.warn(at + warning[0], warning[1]));
        return fitted;
    }
}
