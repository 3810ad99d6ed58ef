package org.chpscheduler.formats.matpower;

import org.chpscheduler.formats.UnparsableException;
import org.chpscheduler.permit.Permit;
import org.jspecify.annotations.Nullable;

/** Cuts MATLAB source into statements, without comments. */
final class Statements {
    /** Stands for a line end that {@code ...} has made a mere space, so that lines can still be counted. */
    static final char CONTINUED = '\u000B';

    private static final int CHECK_EVERY = 1 << 12;

    private final String source;
    private int at;
    private int line = 1;

    /** A statement, and the line on which it begins. */
    record Statement(int line, String text) {
        String place() {
            return "line " + line;
        }
    }

    Statements(String source) {
        this.source = source.replace("\r\n", "\n")
                .replace('\r', '\n')
                .replace('\u00A0', ' ')
                .replace(CONTINUED, ' ');
    }

    /** The next one, or null at the end. */
    @Nullable
    Statement next() {
        StringBuilder text = new StringBuilder();
        int first = line;
        int depth = 0;
        while (at < source.length()) {
            if (at % CHECK_EVERY == 0) {
                Permit.check();
            }
            char c = source.charAt(at);
            if (text.isEmpty()) {
                first = line;
            }
            if (c == '%' || c == '#') {
                skipComment(text);
            } else if (c == '.' && source.startsWith("...", at)) {
                at = lineEnd();
                continueLine(text);
            } else if (c == '"' || (c == '\'' && !followsValue())) {
                copyString(c, text);
            } else {
                at++;
                line += c == '\n' ? 1 : 0;
                depth += "([{".indexOf(c) >= 0 ? 1 : ")]}".indexOf(c) >= 0 && depth > 0 ? -1 : 0;
                boolean ends = depth == 0 && (c == ';' || c == ',' || c == '\n');
                if (ends && !text.isEmpty()) {
                    break;
                } else if (!ends && (c > ' ' || !text.isEmpty())) {
                    text.append(c);
                }
            }
        }
        if (depth > 0) {
            throw new UnparsableException("A bracket in the statement that begins at line " + first
                    + " is never closed; the file may be cut short.");
        }
        Permit.reserveText(text.length());
        return text.isEmpty() ? null : new Statement(first, text.toString().strip());
    }

    /** Directly after a value, an apostrophe transposes it. */
    private boolean followsValue() {
        char before = at == 0 ? ' ' : source.charAt(at - 1);
        return Character.isLetterOrDigit(before) || ")]}._".indexOf(before) >= 0;
    }

    private void copyString(char quote, StringBuilder text) {
        int end = at + 1;
        while (end < source.length() && source.charAt(end) != '\n') {
            if (source.charAt(end++) == quote) {
                break;
            }
        }
        text.append(source, at, end);
        at = end;
    }

    private void skipComment(StringBuilder text) {
        int start = at;
        while (start > 0 && (source.charAt(start - 1) == ' ' || source.charAt(start - 1) == '\t')) {
            start--;
        }
        if (start > 0 && source.charAt(start - 1) != '\n') {
            at = lineEnd();
            return;
        }
        int open = 0; // blocks from %{ to %}, which nest
        do {
            int end = lineEnd();
            String comment = source.substring(at, end).strip().replace('#', '%');
            open += comment.equals("%{") ? 1 : comment.equals("%}") ? -1 : 0;
            at = end;
            continueLine(text);
        } while (open > 0 && at < source.length());
    }

    private void continueLine(StringBuilder text) {
        at++;
        line++;
        if (!text.isEmpty()) {
            text.append(CONTINUED);
        }
    }

    private int lineEnd() {
        int end = source.indexOf('\n', at);
        return end < 0 ? source.length() : end;
    }
}
