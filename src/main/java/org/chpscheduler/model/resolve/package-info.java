/** Turns a request, with what it names by id, into a problem or into a list of every fault in it. */
@NullMarked
package org.chpscheduler.model.resolve;

import org.jspecify.annotations.NullMarked;
