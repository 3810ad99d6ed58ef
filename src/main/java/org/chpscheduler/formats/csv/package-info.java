/** Profiles from CSV as spreadsheets and exchanges write it, and schedules as CSV. */
@NullMarked
package org.chpscheduler.formats.csv;

import org.jspecify.annotations.NullMarked;
