/** What is asked for, as it is sent and as it is solved. */
@NullMarked
package org.chpscheduler.model.request;

import org.jspecify.annotations.NullMarked;
