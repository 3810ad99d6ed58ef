/** What the text of one cell means: a number, a time, a zone or a unit. */
@NullMarked
package org.chpscheduler.formats.cell;

import org.jspecify.annotations.NullMarked;
