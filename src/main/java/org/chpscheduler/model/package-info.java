/** The API's documents as immutable records. Their annotations drive both the input checks and the OpenAPI spec. */
@NullMarked
package org.chpscheduler.model;

import org.jspecify.annotations.NullMarked;
