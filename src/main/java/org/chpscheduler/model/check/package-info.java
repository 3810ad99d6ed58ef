/** The checks that turn a request into a problem, or into a list of every fault in it. */
@NullMarked
package org.chpscheduler.model.check;

import org.jspecify.annotations.NullMarked;
