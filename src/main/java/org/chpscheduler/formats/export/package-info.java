/** Schedules as tables, in CSV and in workbooks. */
@NullMarked
package org.chpscheduler.formats.export;

import org.jspecify.annotations.NullMarked;
