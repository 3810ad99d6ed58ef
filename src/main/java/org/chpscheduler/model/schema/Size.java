package org.chpscheduler.model.schema;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** The length allowed for a list, or for every list inside a field. Without one, a list may be as long as a stored series. On a whole document, the number of its values. */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.RECORD_COMPONENT, ElementType.TYPE})
public @interface Size {
    /** Above 0, the list is also required. */
    int min() default 0;

    int max();

    /** What is counted, in the plural, for the refusal. */
    String of();
}
