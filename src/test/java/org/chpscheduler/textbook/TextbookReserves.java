package org.chpscheduler.textbook;

import static org.chpscheduler.textbook.TextbookModel.INFINITY;
import static org.chpscheduler.textbook.TextbookModel.at;
import static org.chpscheduler.textbook.TextbookModel.or;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.chpscheduler.milp.Expr;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.system.ReserveProduct;
import org.chpscheduler.model.system.ReserveProduct.Direction;

/** The reserve products of the {@link TextbookModel}: what is sold, and who holds it. Each provider bounds its own. */
final class TextbookReserves {
    record Held(ReserveProduct product, ReserveProduct.Provider provider, int t, Expr megawatts) {}

    /** Product by product, for each period. */
    final List<Expr> sold = new ArrayList<>();

    private final List<Held> held = new ArrayList<>();
    private final TextbookModel whole;

    TextbookReserves(TextbookModel whole) {
        this.whole = whole;
        whole.problem.system().reserves().forEach(this::add);
    }

    private void add(ReserveProduct product) {
        Profile profile = whole.problem.profile();
        List<Expr> amounts = sales(product);
        sold.addAll(amounts);
        for (int t = 0; t < whole.periods; t++) {
            double required = at(profile.reserveRequiredMw(), product.id(), t, 0);
            Expr covered = whole.slack(product.shortfallCostPerMw(), required, whole.dt);
            for (ReserveProduct.Provider provider : product.providers()) {
                if (provider.unit() != null || whole.problem.options().usesStorage()) {
                    Expr megawatts = whole.model.continuous(0, or(provider.maxMw(), INFINITY));
                    held.add(new Held(product, provider, t, megawatts));
                    covered = covered.plus(megawatts);
                }
            }
            whole.equal(covered, amounts.get(t).plus(Expr.constant(required)));
            whole.costs.add(amounts.get(t).times(-whole.dt * at(profile.reservePricePerMw(), product.id(), t, 0)));
        }
    }

    private List<Expr> sales(ReserveProduct product) {
        List<Expr> amounts = new ArrayList<>(Collections.nCopies(whole.periods, Expr.ZERO));
        List<Double> prices = whole.problem.profile().reservePricePerMw().get(product.id());
        int minutes = (int) Math.round(60 * or(product.blockHours(), 0));
        Collection<List<Integer>> blocks = minutes == 0
                ? IntStream.range(0, whole.periods).mapToObj(List::of).toList()
                : whole.times.blocks(minutes).stream()
                        .filter(block -> whole.times.beginsWith(block.get(0), minutes)
                                && whole.times.beginsWith(block.get(block.size() - 1) + 1, minutes))
                        .toList();
        for (List<Integer> block : blocks) {
            if (prices != null && block.stream().allMatch(t -> prices.get(t) != null)) {
                Expr amount = product.lotMw() == null
                        ? whole.model.continuous(0, INFINITY)
                        : whole.model.integer(TextbookModel.LARGE).times(product.lotMw());
                block.forEach(t -> amounts.set(t, amount));
            }
        }
        return amounts;
    }

    boolean has(Predicate<ReserveProduct.Provider> who) {
        return held.stream().map(Held::provider).anyMatch(who);
    }

    /** The weighted sum of what some providers hold in one direction. */
    Expr sum(Predicate<ReserveProduct.Provider> who, int t, Direction way, ToDoubleFunction<ReserveProduct> weight) {
        return Expr.sum(held.stream()
                .filter(each -> each.t() == t && who.test(each.provider()))
                .filter(each ->
                        each.product().direction() == way || each.product().direction() == Direction.BOTH)
                .map(each -> each.megawatts().times(weight.applyAsDouble(each.product())))
                .toList());
    }

    /** The power that some providers keep free in one direction. */
    Expr room(Predicate<ReserveProduct.Provider> who, int t, Direction way) {
        return Expr.sum(held.stream()
                .filter(each -> each.t() == t && who.test(each.provider()))
                .map(each -> each.megawatts()
                        .times(or(
                                way == Direction.UP
                                        ? each.provider().upRoomPerMw()
                                        : each.provider().downRoomPerMw(),
                                each.product().direction() == way
                                                || each.product().direction() == Direction.BOTH
                                        ? 1
                                        : 0)))
                .toList());
    }
}
