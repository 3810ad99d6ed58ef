package org.chpscheduler.milp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.ortools.linearsolver.MPModelProto;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

class ReductionTest {

    /** Column 0 is the model's own. Then: on, start, and an output of at most 10 while on, of which 4 are needed. */
    private static MPModelProto model() {
        LinearModel model = new LinearModel();
        Expr on = model.binary();
        Expr start = model.binary();
        Expr output = model.continuous(0, 100);
        model.atMost("", on, start);
        model.atMost("", output, on.times(10));
        model.atMost("", Expr.constant(4), output);
        return model.minimising(start.times(7).plus(output));
    }

    @Test
    void whatFollowsFromTheRowsIsFixedAndKeepsItsCost() {
        Reduction reduction = new Reduction(model(), new Fixings());
        assertThat(reduction.model().getObjectiveOffset()).isEqualTo(7);
        assertThat(reduction.model().getConstraintList()).isEmpty();
        assertThat(reduction.expand(new double[] {0, 5})).containsExactly(0, 1, 1, 5);
    }

    @Test
    void fixingsThatBreakARowAreNoticed() {
        assertThat(new Reduction(model(), new Fixings().fix(2, 0)).infeasible()).isTrue();
    }

    @Test
    void anyMultipliersGiveABoundAndTheBestGiveTheRelaxationsValue() {
        MPModelProto model = model();
        ToDoubleFunction<double[]> bound =
                multipliers -> DualBound.of(model.getVariableList(), model.getConstraintList(), 0, multipliers);
        assertThat(bound.applyAsDouble(new double[] {-7, -0.7, -1.7})).isCloseTo(6.8, within(1e-9));
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            assertThat(bound.applyAsDouble(random.doubles(3, -9, 2).toArray())).isLessThanOrEqualTo(6.8 + 1e-9);
        }
    }
}
