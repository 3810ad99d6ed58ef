package org.chpscheduler.schedule;

import java.util.List;
import java.util.stream.Stream;
import org.chpscheduler.formats.export.ScheduleTables;
import org.chpscheduler.permit.Spool;

/** The parts of a schedule that have routes of their own. The routes and their spec both follow from this list. */
enum Extract {
    COMMITMENTS("commitments", "Commitments", "unit commitments", "units"),
    LINE_FLOWS("line-flows", "LineFlows", "line flows", "lines"),
    STORAGE("storage", "StorageTrajectories", "storage trajectories", "storages"),
    MARKETS("markets", "MarketTrades", "trades on its markets", "markets"),
    PRICES("prices", "Prices", "prices in its zones and at its buses", "zones", "buses"),
    RESERVES("reserves", "HeldReserves", "reserve products", "reserves");

    final String route;

    /** The name of its document in the spec. */
    final String schema;

    final String subject;

    @SuppressWarnings("ImmutableEnumChecker") // List.of
    final List<String> lists;

    Extract(String route, String schema, String subject, String... lists) {
        this.route = route;
        this.schema = schema;
        this.subject = subject;
        this.lists = List.of(lists);
    }

    /** Those of its JSON, which are the schedule's. */
    List<String> fields() {
        return Stream.concat(Stream.of("periodStarts"), lists.stream()).toList();
    }

    /** The table of reserves also has the spinning reserve, which a schedule lists with its units. */
    ScheduleTables.Grid table(Spool schedule) {
        boolean spinning = this == RESERVES;
        ScheduleTables tables =
                new ScheduleTables(schedule, list -> lists.contains(list) || (spinning && list.equals("units")));
        return (spinning ? tables.lend("units", "reserveMw", "reserves") : tables).byPeriod(lists);
    }
}
