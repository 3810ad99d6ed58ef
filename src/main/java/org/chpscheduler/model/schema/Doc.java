package org.chpscheduler.model.schema;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** What a document or one of its fields means, with its unit. Shown in the OpenAPI spec. */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.RECORD_COMPONENT})
public @interface Doc {
    String value();

    /** Written by the service and ignored in input, so that what GET returns can be sent back. */
    boolean readOnly() default false;

    /** May be absent although its type cannot be null: from input, and from documents that earlier releases stored. */
    boolean optional() default false;
}
