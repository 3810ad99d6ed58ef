package org.chpscheduler.model.schema;

@Doc("One thing wrong with the input.")
public record Fault(
        @Doc("Where: a JSON Pointer into the body, or the name of a parameter or header.")
        String pointer,

        @Doc("What is wrong, and how to mend it.") String detail) {}
