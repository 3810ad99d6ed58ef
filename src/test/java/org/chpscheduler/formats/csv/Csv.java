package org.chpscheduler.formats.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.StringUtils;
import org.chpscheduler.model.check.InvalidInputException;

/** Reads files for tests. A slash between spaces ends a line, and the query is written as in a URL, unescaped. */
final class Csv {
    private Csv() {}

    static ProfileCsv.Result read(String text, String query) {
        return read(text.replace(" / ", "\n").getBytes(UTF_8), query);
    }

    static ProfileCsv.Result read(byte[] file, String query) {
        return ProfileCsv.read(file, null, query(query));
    }

    static CsvQuery query(String query) {
        Map<String, String[]> parameters = new HashMap<>();
        for (String pair : StringUtils.split(requireNonNullElse(query, ""), '&')) {
            parameters.merge(
                    StringUtils.substringBefore(pair, '='),
                    new String[] {StringUtils.substringAfter(pair, '=')},
                    ArrayUtils::addAll);
        }
        return CsvQuery.of(parameters);
    }

    /** All faults, a line each. */
    static String refusal(String text, String query) {
        try {
            throw new AssertionError("It was read as " + read(text, query));
        } catch (InvalidInputException e) {
            return e.faults().stream()
                    .map(fault -> fault.pointer() + ": " + fault.detail())
                    .collect(Collectors.joining("\n"));
        }
    }
}
