package org.chpscheduler.platform.web;

import java.util.List;
import org.chpscheduler.model.schema.Doc;
import org.jspecify.annotations.Nullable;

@Doc("One page of a list.")
public record Page<T>(
        @Doc("The entries.") List<T> items,

        @Doc("The `cursor` for the next page; absent on the last.") @Nullable
        String nextCursor) {}
