/** The embedded PostgreSQL, and knowing when any PostgreSQL is away. */
@NullMarked
package org.chpscheduler.platform.database;

import org.jspecify.annotations.NullMarked;
