package org.chpscheduler.planning.search;

import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The time that each step of a planning took, summed over its threads, and what it gained. Steps do not nest. */
public final class Statistics {
    private final Map<Step, Account> accounts = new EnumMap<>(Step.class);

    /** A thread that a step starts works for that step. */
    private static final ThreadLocal<@Nullable Account> CURRENT = new InheritableThreadLocal<>();

    public interface Task<T, E extends Exception> {
        T get() throws E;
    }

    public interface Action<E extends Exception> {
        void run() throws E;
    }

    private final class Account {
        double seconds;
        int solves;
        long iterations;
        int schedules;
        double saved;
        double raised;

        boolean belongsTo(Statistics statistics) {
            return statistics.equals(Statistics.this);
        }

        @Override
        public String toString() {
            String gains = Stream.of(
                            solves == 0 ? "" : String.format(Locale.ROOT, "%d LPs, %d iterations", solves, iterations),
                            schedules == 0 ? "" : String.format(Locale.ROOT, "%d better", schedules),
                            saved == 0 ? "" : String.format(Locale.ROOT, "cost -%.0f", saved),
                            raised == 0 ? "" : String.format(Locale.ROOT, "bound +%.0f", raised))
                    .filter(gain -> !gain.isEmpty())
                    .collect(Collectors.joining(", "));
            return String.format(Locale.ROOT, "%.2f s", seconds) + (gains.isEmpty() ? "" : " (" + gains + ")");
        }
    }

    public <E extends Exception> void run(Step step, Action<E> action) throws E {
        during(step, () -> {
            action.run();
            return step;
        });
    }

    public <T, E extends Exception> T during(Step step, Task<T, E> task) throws E {
        Account outer = CURRENT.get();
        CURRENT.set(accountOf(step));
        long began = System.nanoTime();
        try {
            return task.get();
        } finally {
            book(account -> account.seconds += (System.nanoTime() - began) / 1e9);
            CURRENT.set(outer);
        }
    }

    public void solvedLp(int iterations) {
        book(account -> {
            account.solves++;
            account.iterations += iterations;
        });
    }

    /** {@code saved} is infinite for a first schedule. */
    void found(double saved) {
        book(account -> {
            account.schedules++;
            account.saved += Double.isFinite(saved) ? saved : 0;
        });
    }

    void raised(double by) {
        book(account -> account.raised += Double.isFinite(by) ? by : 0);
    }

    /** Adds the figures of another, whose work has ended. */
    public synchronized void add(Statistics other) {
        other.accounts.forEach((step, theirs) -> {
            Account own = accountOf(step);
            own.seconds += theirs.seconds;
            own.solves += theirs.solves;
            own.iterations += theirs.iterations;
            own.schedules += theirs.schedules;
            own.saved += theirs.saved;
            own.raised += theirs.raised;
        });
    }

    private synchronized Account accountOf(Step step) {
        return accounts.computeIfAbsent(step, first -> new Account());
    }

    private synchronized void book(Consumer<Account> entry) {
        Account account = CURRENT.get();
        if (account != null && account.belongsTo(this)) {
            entry.accept(account);
        }
    }

    /** One line, such as {@code model 0.02 s; dive 0.31 s (40 LPs, 900 iterations, 1 better)}. */
    @Override
    public synchronized String toString() {
        return accounts.entrySet().stream()
                .map(step -> step.getKey() + " " + step.getValue())
                .collect(Collectors.joining("; "));
    }
}
