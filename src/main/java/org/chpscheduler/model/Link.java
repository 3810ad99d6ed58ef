package org.chpscheduler.model;

/** An element that joins two different places. */
public interface Link extends Element {
    String from();

    String to();
}
