package org.chpscheduler.planning.search;

/** What steers the search. No value makes a schedule or a bound wrong; they decide only how soon these come. A share is one of the time left. */
public record Parameters(
        int threads,
        Proving proving,
        Cutting cutting,
        Branching branching,
        Dives dives,
        Neighbourhoods neighbourhoods,
        Decomposing decomposing) {

    public static Parameters of(int threads) {
        return new Parameters(
                threads,
                Proving.USUAL,
                Cutting.USUAL,
                Branching.USUAL,
                Dives.USUAL,
                Neighbourhoods.USUAL,
                Decomposing.USUAL);
    }

    public Parameters withThreads(int count) {
        return new Parameters(count, proving, cutting, branching, dives, neighbourhoods, decomposing);
    }

    /**
     * Of the prover's own steps.
     *
     * @param interiorRows from this many rows on, an interior point method solves the relaxation
     * @param probingPatience probing ends after this many trials in a row have proven nothing
     * @param schedulesFirstShare HiGHS needs minutes to better the bound of a very large model, and a single thread must find its schedules first
     */
    public record Proving(int interiorRows, double probingShare, int probingPatience, double schedulesFirstShare) {
        static final Proving USUAL = new Proving(
                /* interiorRows= */ 100_000,

                /* probingShare= */ 0.1,
                /* probingPatience= */ 12,
                /* schedulesFirstShare= */ 0.5);
    }

    /**
     * Of the cuts.
     *
     * @param rootRounds at most this many rounds at the root of a tree, and {@code nodeRounds} at any other node
     * @param leastGain the rounds end with one that adds no more than this share to what all have gained
     * @param idleRounds a cut leaves a relaxation once it has not been binding in this many rounds in a row
     */
    public record Cutting(int rootRounds, int nodeRounds, double leastGain, int idleRounds) {
        static final Cutting USUAL =
                new Cutting(/* rootRounds= */ 10, /* nodeRounds= */ 1, /* leastGain= */ 0.02, /* idleRounds= */ 2);
    }

    /**
     * Of the tree.
     *
     * @param mostFleets with more there is no tree
     * @param fewOnShapes the tree is given up after this many branches within a shape, and {@code shareOnShapes} of its nodes more
     * @param firstLookNodes from here on, the gap must fall each time that the nodes have doubled
     * @param plunge a plunge ends where it has used up this much of the way from the tree's bound to the cutoff
     * @param mostTrials counts tried out at a node; fewer once {@code trialPatience} in a row have been no better
     * @param mostImbalance a trial follows the further way only until it has gained this many times what the nearer did
     * @param roundingGrowth a node is rounded into a schedule each time that the nodes have grown by this factor
     */
    public record Branching(
            int mostFleets,
            int fewOnShapes,
            double shareOnShapes,
            int firstLookNodes,
            double plunge,
            int mostTrials,
            int trialPatience,
            double mostImbalance,
            int roundingGrowth) {
        static final Branching USUAL = new Branching(
                /* mostFleets= */ 30,
                /* fewOnShapes= */ 3,
                /* shareOnShapes= */ 0.125,
                /* firstLookNodes= */ 64,
                /* plunge= */ 0.5,
                /* mostTrials= */ 8,
                /* trialPatience= */ 4,
                /* mostImbalance= */ 8,
                /* roundingGrowth= */ 4);
    }

    /**
     * Of the ways to a first schedule.
     *
     * @param roughStartRows from this many rows on, a first schedule does not wait for the relaxation
     * @param mostRounded with more units, rounding them one at a time takes too long
     * @param stepOfOn how many of the open choices of who is on one step takes; {@code stepOfOthers} likewise
     *
     */
    public record Dives(int roughStartRows, int mostRounded, double share, double stepOfOn, double stepOfOthers) {
        static final Dives USUAL = new Dives(
                /* roughStartRows= */ 20_000,
                /* mostRounded= */ 100,
                /* share= */ 0.5,
                /* stepOfOn= */ 0.02,
                /* stepOfOthers= */ 0.3);
    }

    /**
     * Of the search near the best schedule.
     *
     * @param leastSeconds one may take this long, or {@code secondsPerColumn} for each variable of the model if that is more
     * @param gap to which HiGHS searches one; a tree looks for schedules that are better by {@code leastImprovement}
     * @param margin this many periods beyond the freed ones, units keep their output too
     * @param othersPerWidening how many of the undisputed elements are freed for each period by which a dispute is widened
     * @param patience a single thread turns to HiGHS after this many in a row held nothing better
     * @param treeTurn for each such one, the tree gets this much of the time that the last took
     */
    public record Neighbourhoods(
            double leastSeconds,
            double secondsPerColumn,
            double gap,
            double leastImprovement,
            double growth,
            int margin,
            double othersPerWidening,
            int patience,
            double treeTurn) {
        static final Neighbourhoods USUAL = new Neighbourhoods(
                /* leastSeconds= */ 1,
                /* secondsPerColumn= */ 1e-4,
                /* gap= */ 1e-4,
                /* leastImprovement= */ 2e-5,
                /* growth= */ 1.3,
                /* margin= */ 3,
                /* othersPerWidening= */ 0.03,
                /* patience= */ 4,
                /* treeTurn= */ 0.5);
    }

    /**
     * Of a plan's decomposition by scenario.
     *
     * @param freeingShare of the time that solving the scenarios alone gets
     * @param interiorRows from this many rows on, an interior point method solves the whole plan's relaxation
     * @param firstGap the first round only needs some schedule for each scenario: within this gap, or the best after {@code firstSeconds}
     * @param ownGap how much of the plan's allowed gap the scenarios may leave open
     * @param firstAim a step aims to raise the bound by this much of the gap, times {@code shrinking} after each round that lowered it
     * @param widestGap of a larger gap most is the plan's fault, and no step should aim at it
     * @param mostRounds multipliers near their limit slowly, and a plan whose rounds are this quick is small enough to be searched whole
     */
    public record Decomposing(
            double roundShare,
            double relaxationShare,
            double freeingShare,
            int interiorRows,
            double firstGap,
            double firstSeconds,
            double ownGap,
            double firstAim,
            double shrinking,
            double widestGap,
            int firstLookRounds,
            int mostRounds) {
        static final Decomposing USUAL = new Decomposing(
                /* roundShare= */ 1.0 / 15,
                /* relaxationShare= */ 0.3,
                /* freeingShare= */ 0.5,
                /* interiorRows= */ 20_000,
                /* firstGap= */ 0.01,
                /* firstSeconds= */ 0.5,
                /* ownGap= */ 0.3,
                /* firstAim= */ 0.3,
                /* shrinking= */ 0.7,
                /* widestGap= */ 0.05,
                /* firstLookRounds= */ 2,
                /* mostRounds= */ 32);
    }
}
