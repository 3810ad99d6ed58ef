package org.chpscheduler.formats.profile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.StringUtils;
import org.chpscheduler.formats.table.FileQuery;
import org.chpscheduler.formats.table.Upload;
import org.chpscheduler.model.profile.Profile;
import org.chpscheduler.model.schema.InvalidInputException;
import org.chpscheduler.model.schema.Wording;

/** Reads files for tests. A slash between spaces ends a line, and the query is written as in a URL, unescaped. */
final class Samples {
    private Samples() {}

    static ProfileFile.Result read(String text, String query) {
        return read(text.replace(" / ", "\n").getBytes(UTF_8), query);
    }

    static ProfileFile.Result read(byte[] file, String query) {
        return ProfileFile.read(upload(file), query(query));
    }

    static Upload upload(byte[] file) {
        return new Upload(file, null);
    }

    /** The start, the step and the values of the first series. */
    static String summary(ProfileFile.Result result) {
        Profile profile = result.profile();
        return Stream.concat(
                        Stream.of(
                                String.valueOf(profile.start()).replaceFirst(":00(?=[+Z-])", ""),
                                profile.stepMinutes() + "min"),
                        profile.series().get(0).values().stream()
                                .map(value -> value instanceof Double number ? Wording.number(number) : "null"))
                .collect(Collectors.joining(" "));
    }

    static FileQuery query(String query) {
        Map<String, String[]> parameters = new HashMap<>();
        for (String pair : StringUtils.split(requireNonNullElse(query, ""), '&')) {
            parameters.merge(
                    StringUtils.substringBefore(pair, '='),
                    new String[] {StringUtils.substringAfter(pair, '=')},
                    ArrayUtils::addAll);
        }
        return FileQuery.of(parameters);
    }

    /** All faults, a line each. */
    static String refusal(String text, String query) {
        return refusal(text.replace(" / ", "\n").getBytes(UTF_8), query);
    }

    static String refusal(byte[] file, String query) {
        try {
            throw new AssertionError("It was read as " + read(file, query));
        } catch (InvalidInputException e) {
            return e.faults().stream()
                    .map(fault -> fault.pointer() + ": " + fault.detail())
                    .collect(Collectors.joining("\n"));
        }
    }
}
