/** What a plant consists of. */
@NullMarked
package org.chpscheduler.model.system;

import org.jspecify.annotations.NullMarked;
