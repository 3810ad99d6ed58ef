/** Jobs and their documents in the database. */
@NullMarked
package org.chpscheduler.job.store;

import org.jspecify.annotations.NullMarked;
