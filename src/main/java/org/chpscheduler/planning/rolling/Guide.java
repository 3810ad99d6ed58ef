package org.chpscheduler.planning.rolling;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.chpscheduler.model.request.Outlook;

/**
 * How the relaxation of the whole horizon leads each stock.
 *
 * @param stride how many of the horizon's periods make one of the relaxation's
 * @param paths by the name of the stock; none where the relaxation was not solved
 * @param cost the relaxation's, which is no bound
 */
public record Guide(int stride, Map<String, Path> paths, double cost) {
    static final Guide NONE = new Guide(1, Map.of(), 0);

    /**
     * A price holds only near its path: with the price alone, a window to which it is about right may end anywhere. So
     * from each of these distances on, in widths, leaving the path costs the share below of a typical price more.
     */
    private static final double[] DISTANCES = {0, 1, 3};

    private static final double[] SHARES = {0.02, 0.2, 1};

    /**
     * One stock in the relaxation.
     *
     * @param amounts at the start of each of the relaxation's periods, and at the end
     * @param prices what one more at each period's end adds to the cost
     */
    public record Path(List<Double> amounts, List<Double> prices) {}

    /** The bounds of a stock's price, and how far it may leave its path either way before that costs more. */
    record Leeway(double leastPrice, double mostPrice, double below, double above) {
        static final Leeway NONE = new Leeway(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0, 0);
    }

    /** At the start of one of the horizon's periods. */
    double amount(Path path, int t) {
        double from = path.amounts().get(t / stride);
        return t % stride == 0 ? from : from + (path.amounts().get(t / stride + 1) - from) * (t % stride) / stride;
    }

    /** Of one more in one of the horizon's periods. */
    double price(Path path, int t) {
        return path.prices().get(t / stride);
    }

    static Outlook.CostToGo around(double amount, double price, double width, double typicalPrice, Leeway leeway) {
        Deque<Double> kinks = new ArrayDeque<>();
        Deque<Double> slopes = new ArrayDeque<>(List.of(price));
        for (int i = 0; i < DISTANCES.length; i++) {
            kinks.addFirst(amount - leeway.below() - DISTANCES[i] * width);
            kinks.addLast(amount + leeway.above() + DISTANCES[i] * width);
            slopes.addFirst(Math.min(price, Math.max(leeway.leastPrice(), price - SHARES[i] * typicalPrice)));
            slopes.addLast(Math.max(price, Math.min(leeway.mostPrice(), price + SHARES[i] * typicalPrice)));
        }
        return new Outlook.CostToGo(amount, List.copyOf(kinks), List.copyOf(slopes));
    }
}
