package org.chpscheduler.model.result;

import java.util.List;
import org.chpscheduler.model.schema.Doc;

@Doc(
        "A schedule beside what the meters show, over the periods that they cover. Both are priced at the schedule's prices.")
public record Actuals(
        @Doc("What the schedule has in those periods.") Summary planned,
        @Doc("What happened, in the same spans.") Summary actual,
        @Doc("What had no reading, and what was left out.") List<String> warnings) {}
