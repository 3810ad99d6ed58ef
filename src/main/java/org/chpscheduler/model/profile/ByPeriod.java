package org.chpscheduler.model.profile;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.chpscheduler.model.schema.Element;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.schema.Size;

/** Declares a field of {@link Profile} to be a {@link Series}. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
@Size(min = 1, max = Limits.STORED_PERIODS, of = "periods")
public @interface ByPeriod {
    /** The kind of element whose ids are its keys. By default it has no keys, or any names. */
    Class<? extends Element> of() default Element.class;

    /** What to call it in the fault for an element that lacks it; empty where it is optional. */
    String requiredAs() default "";

    /** The series whose value for the same id and period it may not exceed; empty without one. */
    String atMost() default "";

    /** What a longer period takes of the shorter ones in it. */
    Coarser coarser() default Coarser.MEAN;

    /** Whether it holds readings, which bind no schedule. */
    boolean metered() default false;

    enum Coarser {
        MEAN,
        LEAST,
        GREATEST,
        LAST
    }
}
