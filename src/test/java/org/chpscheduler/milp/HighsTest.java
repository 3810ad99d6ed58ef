package org.chpscheduler.milp;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Proxy;
import org.junit.jupiter.api.Test;

class HighsTest {
    @Test
    void whatHighsRefusesIsAFailureOfTheRelaxation() throws SolverException {
        LinearModel model = new LinearModel();
        Expr amount = model.continuous(0, 1);
        model.atMost("", amount, Expr.ONE);

        try (Simplex simplex = new Highs().relax(model.minimising(amount), false, () -> false)) {
            assertThatThrownBy(() -> simplex.bound(7, 0, 0)).hasMessage("HiGHS could not bound a column");
            assertThatThrownBy(() -> simplex.boundRow(7, 0, 0)).hasMessage("HiGHS could not bound a row");
            assertThatThrownBy(() -> simplex.startFrom(new byte[] {9, 9, 9}))
                    .hasMessage("HiGHS could not take a basis");
        }
    }

    @Test
    void aVersionWhoseStructsAreUnknownIsRefused() {
        HighsApi later = (HighsApi) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {HighsApi.class},
                (proxy, method, arguments) -> method.getName().equals("versionMajor") ? 1 : 14);

        assertThatThrownBy(() -> HighsInstance.ofKnownVersion(later)).hasMessageContaining("version 1.14");
    }
}
