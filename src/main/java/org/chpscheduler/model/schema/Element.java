package org.chpscheduler.model.schema;

/** One entry of a list in a system, or in a schedule. */
public interface Element {
    String id();
}
