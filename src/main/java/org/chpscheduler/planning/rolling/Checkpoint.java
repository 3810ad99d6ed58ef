package org.chpscheduler.planning.rolling;

import org.jspecify.annotations.Nullable;

/**
 * What one step of a rolling horizon has added. It is stored as JSON, so a later release must be able to read it.
 *
 * @param piece takes the place of all that was kept from its first period on
 * @param failures how often the window after the last piece has been tried in vain
 */
public record Checkpoint(
        @Nullable Guide guide,
        @Nullable Bound bound,
        @Nullable Piece piece,
        int failures,
        double seconds) {}
