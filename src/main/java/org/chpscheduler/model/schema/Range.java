package org.chpscheduler.model.schema;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** The values allowed for a number, or for every number in a series. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Range {
    double min() default 0;

    double max() default Limits.MAGNITUDE;

    /** Whether the minimum itself is refused. */
    boolean aboveMin() default false;
}
