package org.chpscheduler.formulation.core;

import java.util.Optional;
import org.chpscheduler.model.schema.Element;

/** A part of the plant in the model. As it is made it adds its rows and books its costs; later it reads its own result. */
public interface Component {
    Element read(Solution solution);

    default Optional<Stock> stock() {
        return Optional.empty();
    }
}
