package org.chpscheduler.formats.layout;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import one.util.streamex.EntryStream;
import one.util.streamex.IntStreamEx;
import one.util.streamex.StreamEx;
import org.apache.commons.lang3.StringUtils;
import org.chpscheduler.formats.cell.CellText;
import org.chpscheduler.formats.cell.Measure;
import org.chpscheduler.formats.cell.Numbers;
import org.chpscheduler.formats.table.Row;
import org.chpscheduler.formats.table.Table;
import org.jspecify.annotations.Nullable;

/** What a file says beside its data: in titles, rows of units, blocks of settings, legends and sheets of notes. */
public final class Remarks {
    static final int MOST_ROWS = 300;
    private static final int MOST_CLAUSES = 1_000;

    /** How far to the right a remark is searched for a column's heading. */
    private static final int MOST_COLUMNS = 200;

    private static final Pattern BETWEEN_CLAUSES = Pattern.compile("[,;|] (?!\\d{4}\\b)|(?<=\\p{L}{3})\\. ");

    private final Table table;
    private final List<String> headings;
    private final List<Clause> clauses = new ArrayList<>();
    private final Map<Integer, List<Clause>> byColumn = new HashMap<>();

    /** Those that are used, or that a warning has quoted. */
    private final Set<Clause> settled = new HashSet<>();

    /** {@code untimed} are the rows of the body that have no time, and {@code firstData} the number of the first that has. */
    public Remarks(Table table, List<Row> untimed, int firstData) {
        this.table = table;
        headings = StreamEx.of(table.header().cells())
                .limit(MOST_COLUMNS)
                .map(CellText::key)
                .toList();
        StreamEx<Row> rows = StreamEx.of(table.sheet().above()).append(untimed);
        read(null, rows.limit(MOST_ROWS).toList(), firstData);
        table.beside().forEach((name, notes) -> read(name, notes, 0));
    }

    private void read(@Nullable String sheet, List<Row> rows, int firstData) {
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            List<String> filled = StreamEx.of(row.cells()).without("").toList();
            boolean amounts = filled.stream().anyMatch(Numbers::isNumber);
            long units =
                    amounts ? 0 : StreamEx.of(filled).map(Measure::of).nonNull().count();
            boolean underHeadings = row.number() > table.header().number() && row.number() < firstData;
            boolean byColumns = (underHeadings && !row.cell(0).startsWith("#")) || units > (filled.size() == 2 ? 1 : 0);
            if (sheet == null && row.size() > 1 && byColumns) {
                IntStreamEx.range(row.size()).forEach(column -> add(null, row, row.cell(column), Set.of(column)));
            } else if (i + 1 < rows.size() && namesValues(row, rows.get(i + 1))) {
                Row values = rows.get(++i);
                EntryStream.zip(row.cells(), values.cells()).join(": ").forEach(text -> add(sheet, values, text));
            } else {
                boolean setting = filled.size() == 2
                        && (table.sheet().separator() != ',' || !filled.get(1).contains(" "));
                boolean quantity = amounts && Measure.of(filled.get(filled.size() - 1)) != null; // Capacity;500;kW
                String joint = quantity || (setting && filled.get(0).endsWith(":")) ? " " : setting ? ": " : ", ";
                BETWEEN_CLAUSES.splitAsStream(String.join(joint, filled)).forEach(text -> add(sheet, row, text));
            }
        }
    }

    /** Whether the two rows are a small table of settings: names above, and values below. */
    private static boolean namesValues(Row names, Row values) {
        return names.size() > 2
                && values.number() == names.number() + 1
                && values.size() == names.size()
                && names.cells().stream().noneMatch(Numbers::isNumber)
                && values.cells().stream().anyMatch(Numbers::isNumber);
    }

    private void add(@Nullable String sheet, Row row, String text) {
        String key = StringUtils.stripStart(CellText.key(StringUtils.left(text, Clause.LONGEST)), "# ");
        List<String> named = StreamEx.of(headings)
                .filter(one -> clauses.size() < MOST_CLAUSES && names(key, one))
                .toList();
        // "local time" does not name the column "time" as well.
        Predicate<String> meant =
                one -> named.contains(one) && StreamEx.of(named).without(one).noneMatch(other -> other.contains(one));
        add(sheet, row, text, IntStreamEx.ofIndices(headings, meant).boxed().toSet());
    }

    private void add(@Nullable String sheet, Row row, String text, Set<Integer> columns) {
        if (!text.isEmpty() && on(columns.stream().findAny().orElse(-1)).size() < MOST_ROWS) {
            Clause clause = new Clause(sheet, row.number(), StringUtils.left(text, Clause.LONGEST), columns);
            for (int column : sheet == null ? columns : Set.<Integer>of()) {
                byColumn.computeIfAbsent(column, key -> new ArrayList<>()).add(clause);
            }
            if (clauses.size() < MOST_CLAUSES) {
                clauses.add(clause);
            }
        }
    }

    /** A heading of one or two letters is named only where the clause begins with it, as in a legend. */
    private static boolean names(String clause, String heading) {
        int at = heading.isEmpty() ? -1 : clause.indexOf(heading);
        return at >= 0
                && (at == 0 || (heading.length() > 2 && !inWord(clause, at - 1)))
                && !inWord(clause, at + heading.length());
    }

    private static boolean inWord(String text, int at) {
        return at < text.length() && (Character.isLetterOrDigit(text.charAt(at)) || text.charAt(at) == '_');
    }

    public StreamEx<Clause> all() {
        return StreamEx.of(clauses);
    }

    public Clause settle(Clause clause) {
        settled.add(clause);
        return clause;
    }

    /** Warns of a clause, unless it is settled. */
    public void quote(String sentence, Clause clause) {
        if (settled.add(clause)) {
            table.warn(sentence, clause.cited());
        }
    }

    /** Those beside the data. */
    public List<Clause> on(int column) {
        return byColumn.getOrDefault(column, List.of());
    }

    /** A column's heading, as a statement about it. */
    public Clause heading(int column) {
        String text = StringUtils.left(table.heading(column), Clause.LONGEST);
        return new Clause(null, table.header().number(), text, Set.of(column));
    }
}
