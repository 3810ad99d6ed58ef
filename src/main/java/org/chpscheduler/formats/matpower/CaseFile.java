package org.chpscheduler.formats.matpower;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.chpscheduler.formats.Excerpt;
import org.chpscheduler.formats.Notes;
import org.chpscheduler.formats.UnparsableException;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.model.schema.Limits;
import org.chpscheduler.model.schema.Wording;
import org.jspecify.annotations.Nullable;

/** The tables that a case file assigns. Nothing is run, so a file that computes or changes them is refused. */
final class CaseFile {
    static final String SAVECASE = "load it in MATPOWER and send what savecase('case.m', mpc) writes";

    private static final Set<String> TABLES = Set.of("bus", "gen", "branch", "gencost", "dcline");
    private static final Set<String> BLOCKS = Set.of("if", "for", "parfor", "while", "switch", "try");
    private static final Set<String> BLOCK_ENDS =
            Set.of("end", "endif", "endfor", "endwhile", "endswitch", "end_try_catch");
    private static final Set<String> RUNS_CODE = Set.of("eval", "evalc", "evalin", "assignin", "load", "run");
    private static final Pattern WORD = Pattern.compile("\\w*+");
    private static final Pattern FUNCTION =
            Pattern.compile("function\\s*+\\[?\\s*+(\\w{1,63})\\s*+]?\\s*+=\\s*+(\\w{1,200})");
    private static final Pattern FIELD = Pattern.compile("\\w++\\s*+\\.\\s*+(\\w{1,63})\\s*+(=\\s*+)?");
    private static final int MOST_STATEMENTS = 100_000;

    private final Map<String, List<Matrix.Row>> tables = new HashMap<>();
    private final Faults faults;
    private final Notes notes;
    private String struct = "mpc";
    private @Nullable String name;
    private @Nullable Double baseMva;
    private int openBlocks;

    CaseFile(String source, Faults faults, Notes notes) {
        this.faults = faults;
        this.notes = notes;
        Statements statements = new Statements(source);
        int count = 0;
        for (var next = statements.next(); next != null && take(next); next = statements.next()) {
            if (++count > MOST_STATEMENTS) {
                throw faults.stopAt(
                        next.place(), "is past the limit of " + Wording.count(MOST_STATEMENTS) + " statements");
            }
        }
        if (!faults.any()) {
            checkComplete();
        }
        faults.throwIfAny();
    }

    @Nullable
    String name() {
        return name;
    }

    double baseMva() {
        return requireNonNull(baseMva);
    }

    List<Matrix.Row> table(String field) {
        return tables.getOrDefault(field, List.of());
    }

    /** False where the case's function ends. */
    private boolean take(Statements.Statement statement) {
        String text = statement.text();
        Matcher start = WORD.matcher(text);
        String word = start.lookingAt() ? start.group() : "";
        if (word.equals("function")) {
            return name == null && tables.isEmpty() && takeSignature(statement);
        } else if (word.equals("return") && openBlocks == 0) {
            return false;
        } else if (BLOCK_ENDS.contains(word) || word.equals("endfunction")) {
            openBlocks = Math.max(0, openBlocks - 1);
        } else if (word.equals(struct)) {
            takeField(statement);
        } else if (RUNS_CODE.contains(word) || assignsAmongOthers(text)) {
            refuseCode(statement);
        } else {
            openBlocks += BLOCKS.contains(word) ? 1 : 0;
            notes.add("Code is not run", statement.place());
        }
        return true;
    }

    /** As in {@code [mpc, ok] = ...}, or after a condition on the same line. */
    private boolean assignsAmongOthers(String text) {
        int sign = text.lastIndexOf('=');
        boolean mayAssign =
                text.startsWith("[") || StringUtils.startsWithAny(text, "if", "else", "for", "while", "try");
        return mayAssign
                && sign > 0
                && "=~<>!".indexOf(text.charAt(sign - 1)) < 0
                && Pattern.compile("\\b" + struct + "\\b")
                        .matcher(text)
                        .region(0, sign)
                        .find();
    }

    private boolean takeSignature(Statements.Statement statement) {
        Matcher signature = FUNCTION.matcher(statement.text());
        if (!signature.lookingAt()) {
            throw faults.stopAt(
                    statement.place(),
                    "must return one struct, as in 'function mpc = case9'. For a case of version 1, " + SAVECASE);
        }
        struct = signature.group(1);
        name = signature.group(2);
        return true;
    }

    private void takeField(Statements.Statement statement) {
        Matcher assignment = FIELD.matcher(statement.text());
        if (!assignment.lookingAt()) {
            if (!tables.isEmpty() || !statement.text().matches("\\w++\\s*+=\\s*+(struct(\\(\\))?|\\[])")) {
                refuseCode(statement);
            }
            return;
        }
        String field = assignment.group(1);
        String value = statement.text().substring(assignment.end());
        boolean plain = assignment.group(2) != null && openBlocks == 0;
        if (field.equals("version")) {
            if (!StringUtils.strip(value, "'\"").equals("2")) {
                faults.add(statement.place(), "the version must be '2'; " + SAVECASE);
            }
        } else if (field.equals("baseMVA") && plain) {
            baseMva = Matrix.number(StringUtils.strip(value, "[] "));
            if (!(baseMva > 0 && baseMva <= Limits.MAGNITUDE)) {
                faults.add(statement.place(), "baseMVA must be a number above 0, not " + Excerpt.of(value));
            }
        } else if (TABLES.contains(field) && plain && Matrix.isLiteral(value)) {
            tables.put(field, Matrix.read(struct + "." + field, value, statement.line()));
        } else if (TABLES.contains(field) && plain && value.matches("zeros\\(0, ?\\d++\\)")) {
            tables.put(field, List.of());
        } else if (TABLES.contains(field) || field.equals("baseMVA")) {
            refuseCode(statement);
        } else {
            notes.add("Fields that are not used", struct + "." + field);
        }
    }

    private void refuseCode(Statements.Statement statement) {
        faults.add(
                statement.place(),
                Excerpt.of(statement.text()) + " computes or changes the case, and the file is never run; " + SAVECASE);
    }

    private void checkComplete() {
        if (tables.isEmpty() && baseMva == null) {
            throw new UnparsableException(
                    "The body is not a MATPOWER case of version 2: it assigns no " + struct + ".bus.");
        }
        if (baseMva == null) {
            faults.add(struct + ".baseMVA", "is required");
        }
        for (String field : List.of("bus", "gen", "branch")) {
            if (!tables.containsKey(field)
                    || (field.equals("bus") && table(field).isEmpty())) {
                faults.add(struct + "." + field, "is required");
            }
            checkWidths(table(field));
        }
    }

    /** A cell too few or too many moves the others into the wrong columns. */
    private void checkWidths(List<Matrix.Row> rows) {
        int usual = rows.stream()
                .mapToInt(Matrix.Row::width)
                .sorted()
                .skip(rows.size() / 2)
                .findFirst()
                .orElse(0);
        rows.stream()
                .filter(row -> row.width() != usual)
                .forEach(row -> faults.add(
                        row.place(),
                        "has " + row.width() + " values where other rows have " + usual
                                + "; give all rows one length"));
    }
}
