package org.chpscheduler.imports;

/** The files that Swagger UI offers. */
final class Samples {
    static final String MATPOWER = """
            function mpc = three_buses
            mpc.version = '2';
            mpc.baseMVA = 100;
            % bus type Pd Qd Gs Bs area Vm Va baseKV zone Vmax Vmin
            mpc.bus = [
              1 3   0 0 0 0 1 1 0 110 1 1.1 0.9;
              2 2   0 0 0 0 1 1 0 110 1 1.1 0.9;
              3 1 150 0 0 0 1 1 0 110 1 1.1 0.9;
            ];
            % bus Pg Qg Qmax Qmin Vg mBase status Pmax Pmin
            mpc.gen = [
              1 0 0 0 0 1 100 1 200 0;
              2 0 0 0 0 1 100 1 200 0;
            ];
            % from to r x b rateA rateB rateC ratio angle status
            mpc.branch = [
              1 2 0 0.1 0  0 0 0 0 0 1;
              1 3 0 0.1 0 80 0 0 0 0 1;
              2 3 0 0.1 0  0 0 0 0 0 1;
            ];
            % model startup shutdown n c1 c0
            mpc.gencost = [
              2 0 0 2 10 0;
              2 0 0 2 30 0;
            ];
            """;

    static final String PGLIB_UC = """
            {"time_periods": 2, "demand": [60, 90], "reserves": [5, 5],
             "thermal_generators": {"steam": {
               "must_run": 0, "power_output_minimum": 20, "power_output_maximum": 100,
               "ramp_up_limit": 50, "ramp_down_limit": 50, "ramp_startup_limit": 60, "ramp_shutdown_limit": 60,
               "time_up_minimum": 2, "time_down_minimum": 2,
               "unit_on_t0": 0, "power_output_t0": 0, "time_up_t0": 0, "time_down_t0": 8,
               "startup": [{"lag": 2, "cost": 100}, {"lag": 6, "cost": 300}],
               "piecewise_production": [{"mw": 20, "cost": 500}, {"mw": 100, "cost": 2100}]}},
             "renewable_generators": {"wind": {"power_output_minimum": [0, 0], "power_output_maximum": [20, 10]}}}
            """;

    private Samples() {}
}
