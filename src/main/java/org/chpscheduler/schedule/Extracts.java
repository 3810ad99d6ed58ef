package org.chpscheduler.schedule;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.chpscheduler.formats.Json;
import org.chpscheduler.formats.csv.ScheduleCsv;
import org.chpscheduler.model.Doc;
import org.chpscheduler.model.Schedule;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;

/** The parts of a schedule that have routes of their own. */
final class Extracts {
    static final String CSV = "text/csv";

    private static final MediaType CSV_IN_UTF_8 = new MediaType(MediaType.valueOf(CSV), UTF_8);

    private Extracts() {}

    @Doc("The units' part of a schedule.")
    record Commitments(
            @Doc(Schedule.PERIOD_STARTS) @Nullable List<String> periodStarts,
            @Doc("The units.") List<Schedule.UnitSchedule> units) {}

    @Doc("The lines' part of a schedule.")
    record LineFlows(
            @Doc(Schedule.PERIOD_STARTS) @Nullable List<String> periodStarts,
            @Doc("The lines.") List<Schedule.LineSchedule> lines) {}

    @Doc("The storages' part of a schedule.")
    record StorageTrajectories(
            @Doc(Schedule.PERIOD_STARTS) @Nullable List<String> periodStarts,
            @Doc("The storages.") List<Schedule.StorageSchedule> storages) {}

    /** One list of a schedule, as JSON unless the client prefers CSV. */
    static ResponseEntity<byte[]> answer(
            String schedule, String list, HttpServletRequest request, ScheduleCsv.Separator separator)
            throws IOException {
        List<MediaType> accepted = MediaType.parseMediaTypes(Collections.list(request.getHeaders(HttpHeaders.ACCEPT)));
        ResponseEntity.BodyBuilder answer = ResponseEntity.ok().varyBy(HttpHeaders.ACCEPT);
        if (liking(accepted, CSV_IN_UTF_8) <= liking(accepted, MediaType.APPLICATION_JSON)) {
            return answer.contentType(MediaType.APPLICATION_JSON)
                    .body(Json.select(schedule, Set.of("periodStarts", list)));
        }
        return answer.contentType(CSV_IN_UTF_8)
                .header(
                        HttpHeaders.CONTENT_DISPOSITION,
                        ContentDisposition.attachment()
                                .filename(list + ".csv")
                                .build()
                                .toString())
                .body(new ScheduleCsv(schedule, list).write(separator));
    }

    /** The quality of the most specific range that has the type. At the same quality, a type that is named wins. */
    private static double liking(List<MediaType> accepted, MediaType type) {
        return accepted.stream()
                .filter(range -> range.includes(type))
                .max(Comparator.comparing(MediaType::isConcrete).thenComparing(range -> !range.isWildcardType()))
                .map(range -> range.getQualityValue() * (range.isConcrete() ? 1 : 0.9999))
                .orElse(0.0);
    }
}
