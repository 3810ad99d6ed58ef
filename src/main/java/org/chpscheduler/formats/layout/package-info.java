/** Finds how a table is laid out, and what it says of its times and units. */
@NullMarked
package org.chpscheduler.formats.layout;

import org.jspecify.annotations.NullMarked;
