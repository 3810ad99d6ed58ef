/** What a plant remembers from one day's planning to the next. */
@NullMarked
package org.chpscheduler.desk;

import org.jspecify.annotations.NullMarked;
