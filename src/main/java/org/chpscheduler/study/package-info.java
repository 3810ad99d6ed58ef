/** One request solved under several sets of options, and the table that compares them. */
@NullMarked
package org.chpscheduler.study;

import org.jspecify.annotations.NullMarked;
