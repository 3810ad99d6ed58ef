package org.chpscheduler.model.system;

import org.chpscheduler.model.schema.Element;

/** An element that joins two different places. */
public interface Link extends Element {
    String from();

    String to();
}
