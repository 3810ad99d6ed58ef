package org.chpscheduler.formulation.trading;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.chpscheduler.formulation.core.Component;
import org.chpscheduler.formulation.core.Frame;
import org.chpscheduler.formulation.core.Horizon;
import org.chpscheduler.formulation.core.Slacks;
import org.chpscheduler.formulation.core.Solution;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.milp.LinearModel;
import org.chpscheduler.model.profile.Clock;
import org.chpscheduler.model.profile.Figure;
import org.chpscheduler.model.result.Costs;
import org.chpscheduler.model.result.Rule;
import org.chpscheduler.model.result.Schedule;
import org.chpscheduler.model.schema.Element;
import org.chpscheduler.model.system.ReserveProduct;

/** One reserve product: what is sold, missed and held of it. With {@link ReserveRoom}, the rule reserve-product. */
public record ReserveModel(
        ReserveProduct product, List<Expr> soldByBlock, List<Expr> sold, List<Expr> shortfall, List<List<Expr>> held)
        implements Component {
    /**
     * MW. A solver takes a smaller lot for nothing, and proves that none is worth selling. Within the audit's tolerance,
     * any amount is a whole number of such lots.
     */
    private static final double FINEST_LOT = 1e-5;

    public static ReserveModel add(ReserveProduct product, ReserveRoom room, Frame frame) {
        LinearModel model = frame.model();
        Horizon horizon = frame.horizon();
        Figure required = Figure.of(frame.profile().reserveRequiredMw().get(product.id()), null);
        Figure price = Figure.of(frame.profile().reservePricePerMw().get(product.id()), null);
        double most = product.providers().stream()
                .mapToDouble(provider -> room.most(product, provider))
                .sum();
        Double lot = product.lotMw() == null || product.lotMw() < FINEST_LOT ? null : product.lotMw();
        frame.choices().nextElement(0);

        List<Expr> byBlock = new ArrayList<>();
        List<Expr> sold = new ArrayList<>();
        for (Clock.Span block : product.blocks(horizon.clock())) {
            Expr amount = Expr.ZERO;
            if (block.begins()
                    && block.ends()
                    && IntStream.range(block.from(), block.to()).allMatch(price::givenAt)) {
                amount = lot == null
                        ? model.continuous(0, most)
                        : frame.choices()
                                .note(
                                        block.from(),
                                        false,
                                        () -> model.integer(Math.floor(most / lot + LinearModel.WHOLE)))
                                .times(lot);
            }
            byBlock.add(amount);
            sold.addAll(Collections.nCopies(block.to() - block.from(), amount));
        }
        frame.book(Costs.Heading.RESERVES, sold, t -> -price.at(t));

        Double missed = product.shortfallCostPerMw();
        List<Expr> shortfall = horizon.series(
                t -> missed == null || required.at(t) == 0 ? Expr.ZERO : model.continuous(0, required.at(t)));
        frame.book(Costs.Heading.PENALTIES, shortfall, t -> requireNonNullElse(missed, 0.0));

        IntPredicate wanted = t -> required.at(t) > 0 || !sold.get(t).isZero();
        List<List<Expr>> held = product.providers().stream()
                .map(provider -> room.hold(product, provider, wanted))
                .toList();
        IntStream.range(0, horizon.periods())
                .filter(wanted)
                .forEach(t -> model.equal(
                        Rule.RESERVE_PRODUCT.label(),
                        Expr.sum(0, held.size(), p -> held.get(p).get(t))
                                .plus(frame.slacks().upTo(Slacks.Tier.LIMIT, required.at(t), 1)),
                        frame.about(required.at(t)).plus(sold.get(t)).minus(shortfall.get(t))));
        return new ReserveModel(product, byBlock, sold, shortfall, held);
    }

    @Override
    public Element read(Solution solution) {
        return new Schedule.ReserveSchedule(
                product.id(),
                solution.positive(sold),
                solution.positive(shortfall),
                IntStream.range(0, held.size())
                        .mapToObj(p -> new Schedule.Holding(
                                product.providers().get(p).provider(), solution.positive(held.get(p))))
                        .toList());
    }
}
