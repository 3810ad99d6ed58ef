/** The routes that take a request and serve its schedule. */
@NullMarked
package org.chpscheduler.schedule;

import org.jspecify.annotations.NullMarked;
