/** From a table and its time axis to series in their own units. */
@NullMarked
package org.chpscheduler.formats.profile;

import org.jspecify.annotations.NullMarked;
