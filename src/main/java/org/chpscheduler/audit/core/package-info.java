/** What the audit of every asset writes to. */
@NullMarked
package org.chpscheduler.audit.core;

import org.jspecify.annotations.NullMarked;
