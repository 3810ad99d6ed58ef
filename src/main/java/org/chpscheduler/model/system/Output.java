package org.chpscheduler.model.system;

import org.chpscheduler.model.shape.Point;

/** What a unit's ramps and limits count. */
public enum Output {
    POWER,
    HEAT,
    /** The power used, by a unit that makes neither. */
    CONSUMPTION;

    public double of(double powerMw, double heatMw) {
        return switch (this) {
            case POWER -> powerMw;
            case HEAT -> heatMw;
            case CONSUMPTION -> 0 - powerMw;
        };
    }

    public double of(Point point) {
        return of(point.power(), point.heat());
    }
}
