/** What every feature stands on: settings, the database, access, request bodies, errors and the OpenAPI spec. */
@NullMarked
package org.chpscheduler.platform;

import org.jspecify.annotations.NullMarked;
