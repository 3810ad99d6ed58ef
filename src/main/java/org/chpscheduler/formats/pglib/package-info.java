/** Unit commitment cases in the JSON format of PGLib-UC. */
@NullMarked
package org.chpscheduler.formats.pglib;

import org.jspecify.annotations.NullMarked;
