package org.chpscheduler.catalog;

import java.io.IOException;
import java.util.List;

/** Where a document comes from. */
interface Source<T extends Record> {
    /** A document that has passed its checks. */
    record Read<T>(T document, List<String> warnings) {}

    Read<T> read() throws IOException;
}
