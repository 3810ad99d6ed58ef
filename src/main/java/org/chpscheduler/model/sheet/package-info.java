/** The figures of a data sheet, and the shapes that follow from them. */
@NullMarked
package org.chpscheduler.model.sheet;

import org.jspecify.annotations.NullMarked;
