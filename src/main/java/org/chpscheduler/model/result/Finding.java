package org.chpscheduler.model.result;

import org.chpscheduler.model.schema.Doc;
import org.jspecify.annotations.Nullable;

@Doc("A place where a rule is not kept.")
public record Finding(
        @Doc("The rule's name, such as `line-limit`.") String rule,

        @Doc("The id of the element that breaks it, such as a unit, a line or a zone.") @Nullable
        String element,

        @Doc("The period, counted from 0.") @Nullable Integer period,

        @Doc("By how much, in the rule's own unit: MW for a line.")
        double amount,

        @Doc("The same in words.") String detail) {}
