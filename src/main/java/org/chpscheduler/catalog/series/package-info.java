/** Profiles that grow: their values in chunks, patches, and how far each series reaches. */
@NullMarked
package org.chpscheduler.catalog.series;

import org.jspecify.annotations.NullMarked;
