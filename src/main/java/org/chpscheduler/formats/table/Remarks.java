package org.chpscheduler.formats.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.chpscheduler.formats.Excerpt;
import org.chpscheduler.formats.cell.CellText;
import org.chpscheduler.formats.cell.Measure;
import org.chpscheduler.formats.cell.Numbers;
import org.jspecify.annotations.Nullable;

/** What a file says beside its data: in titles, rows of units, blocks of settings, legends and sheets of notes. */
public final class Remarks {
    private static final int MOST_ROWS = 300;
    private static final int MOST_CLAUSES = 1_000;
    private static final int LONGEST_CLAUSE = 300;

    /** How far to the right a remark is searched for a column's heading. */
    private static final int MOST_COLUMNS = 200;

    private static final Pattern BETWEEN_CLAUSES = Pattern.compile("[,;|] (?!\\d{4}\\b)|(?<=\\p{L}{3})\\. ");

    private final Row header;
    private final List<String> headings;
    private final List<Clause> clauses = new ArrayList<>();
    private final Map<Integer, List<Clause>> byColumn = new HashMap<>();

    /** One statement, with the columns that it stands in or names; none where it is about the whole file. Its {@code sheet} is null unless it stands in a sheet of notes. */
    public record Clause(@Nullable String sheet, int row, String text, Set<Integer> columns) {
        public boolean isBesideTheData() {
            return sheet == null;
        }

        /** For a message. */
        public String cited() {
            return "row " + row + (sheet == null ? "" : " of the sheet " + Excerpt.of(sheet)) + " (" + Excerpt.of(text)
                    + ")";
        }
    }

    /** {@code untimed} are the rows of the body that have no time, and {@code firstData} the number of the first that has. */
    public Remarks(Sheet sheet, List<Row> untimed, int firstData) {
        header = sheet.header();
        headings =
                header.cells().stream().limit(MOST_COLUMNS).map(CellText::key).toList();
        List<Row> rows = Stream.concat(sheet.above().stream(), untimed.stream())
                .limit(MOST_ROWS)
                .toList();
        read(null, rows, sheet.separator(), firstData);
        sheet.beside().forEach((name, notes) -> read(name, notes, sheet.separator(), 0));
    }

    private void read(@Nullable String sheet, List<Row> rows, char separator, int firstData) {
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            List<String> filled =
                    row.cells().stream().filter(cell -> !cell.isEmpty()).toList();
            boolean amounts = filled.stream().anyMatch(Numbers::isNumber);
            long units = filled.stream()
                    .filter(cell -> !amounts && Measure.of(cell) != null)
                    .count();
            boolean underHeadings = row.number() > header.number()
                    && row.number() < firstData
                    && !row.cell(0).startsWith("#");
            if (sheet == null
                    && row.cells().size() > 1
                    && (underHeadings || units > 1 || (units == 1 && filled.size() != 2))) {
                IntStream.range(0, row.cells().size())
                        .forEach(column -> add(null, row, row.cell(column), Set.of(column)));
            } else if (i + 1 < rows.size() && namesValues(row, rows.get(i + 1))) {
                Row values = rows.get(++i);
                IntStream.range(0, row.cells().size())
                        .forEach(column -> add(sheet, values, row.cell(column) + ": " + values.cell(column)));
            } else {
                boolean setting = filled.size() == 2
                        && (separator != ',' || !filled.get(1).contains(" "));
                boolean quantity = amounts && Measure.of(filled.get(filled.size() - 1)) != null; // Capacity;500;kW
                String joint = quantity || (setting && filled.get(0).endsWith(":")) ? " " : setting ? ": " : ", ";
                BETWEEN_CLAUSES.splitAsStream(String.join(joint, filled)).forEach(text -> add(sheet, row, text));
            }
        }
    }

    /** Whether more rows without a time are of use. */
    public static boolean hasRoom(List<Row> untimed) {
        return untimed.size() < MOST_ROWS;
    }

    /** Whether the two rows are a small table of settings: names above, and values below. */
    private static boolean namesValues(Row names, Row values) {
        return names.cells().size() > 2
                && values.number() == names.number() + 1
                && values.cells().size() == names.cells().size()
                && names.cells().stream().noneMatch(Numbers::isNumber)
                && values.cells().stream().anyMatch(Numbers::isNumber);
    }

    private void add(@Nullable String sheet, Row row, String text) {
        if (clauses.size() < MOST_CLAUSES) {
            String key = StringUtils.stripStart(CellText.key(StringUtils.left(text, LONGEST_CLAUSE)), "# ");
            List<Integer> named = IntStream.range(0, headings.size())
                    .filter(column -> names(key, headings.get(column)))
                    .boxed()
                    .toList();
            // "local time" does not name the column "time" as well.
            add(
                    sheet,
                    row,
                    text,
                    named.stream()
                            .filter(column -> named.stream()
                                    .map(headings::get)
                                    .noneMatch(other -> other.length()
                                                    > headings.get(column).length()
                                            && other.contains(headings.get(column))))
                            .collect(Collectors.toSet()));
        }
    }

    private void add(@Nullable String sheet, Row row, String text, Set<Integer> columns) {
        if (!text.isEmpty()
                && byColumn.getOrDefault(columns.stream().findAny().orElse(-1), List.of())
                                .size()
                        < MOST_ROWS) {
            Clause clause = new Clause(sheet, row.number(), StringUtils.left(text, LONGEST_CLAUSE), columns);
            if (sheet == null) {
                columns.forEach(column -> byColumn.computeIfAbsent(column, key -> new ArrayList<>())
                        .add(clause));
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

    public List<Clause> all() {
        return clauses;
    }

    /** Those beside the data. */
    public List<Clause> on(int column) {
        return byColumn.getOrDefault(column, List.of());
    }

    /** A column's heading, as a statement about it. */
    public Clause heading(int column) {
        return new Clause(null, header.number(), StringUtils.left(header.cell(column), LONGEST_CLAUSE), Set.of(column));
    }
}
