package org.chpscheduler.formulation;

import org.chpscheduler.model.Element;

/** A part of the plant in the model. As it is made it adds its rows and books its costs; later it reads its own result. */
interface Component {
    Element read(Solution solution);
}
