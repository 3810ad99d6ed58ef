/** From the bytes of CSV, a workbook or a price document to a table of cells. */
@NullMarked
package org.chpscheduler.formats.table;

import org.jspecify.annotations.NullMarked;
