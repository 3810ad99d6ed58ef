package org.chpscheduler.model.sheet;

import java.util.List;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.shape.Varying;

/** What the data sheet of one kind of unit says. */
interface Ratings {
    /** Far above any single unit, and low enough that its fuel stays within the limit of a point. */
    double MOST_MW = 1e5;

    String HEAT = "Heat at full load, MW.";
    String MIN_LOAD = "The least load at which it runs, percent of full load.";
    String OPTIONAL_MIN_LOAD = MIN_LOAD + " Absent: it turns down to nothing.";

    /** It must not throw, whatever the figures are: they are checked afterwards. */
    List<Varying.ShapeAt> shapes();

    void check(Faults faults);
}
