package org.chpscheduler.audit;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.chpscheduler.model.Figure;
import org.chpscheduler.model.Renewable;
import org.chpscheduler.model.Rule;
import org.chpscheduler.model.Schedule;

/** One renewable: the rule renewable. */
final class RenewableAudit {
    private RenewableAudit() {}

    static Schedule.RenewableSchedule check(Renewable renewable, Books books) {
        String id = renewable.id();
        List<Double> output =
                books.orZeros(books.stated(Schedule.RenewableSchedule.class, id).outputMw());
        Figure least = Figure.of(books.profile.mustTakeMw().get(id), null);
        List<Double> most = requireNonNull(books.profile.availableMw().get(id));
        for (int t = 0; t < books.periods; t++) {
            books.findings.between(Rule.RENEWABLE, id, t, "the output", output.get(t), least.at(t), most.get(t));
        }
        books.feedsOf(renewable).add(renewable.place(), 1, output);
        return new Schedule.RenewableSchedule(id, output);
    }
}
