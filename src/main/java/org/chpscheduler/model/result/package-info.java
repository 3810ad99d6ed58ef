/** What a job makes, and the rules that it keeps. */
@NullMarked
package org.chpscheduler.model.result;

import org.jspecify.annotations.NullMarked;
