package org.chpscheduler.schedule;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.chpscheduler.formats.export.CsvTable;
import org.chpscheduler.permit.Spool;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;

/** Answers in JSON, unless the client prefers CSV. */
public final class JsonOrCsv {
    /** Describes the parameter {@code separator}. */
    public static final String SEPARATOR =
            "For CSV. SEMICOLON comes with decimal commas, as spreadsheets in much of Europe expect.";

    private static final MediaType CSV = new MediaType(MediaType.valueOf(CsvTable.MEDIA_TYPE), UTF_8);

    private JsonOrCsv() {}

    /** CSV is offered for download as {@code name}.csv. */
    public static ResponseEntity<Spool> answer(
            HttpServletRequest request, String name, Supplier<Spool> json, Supplier<Spool> csv) {
        List<MediaType> accepted = MediaType.parseMediaTypes(Collections.list(request.getHeaders(HttpHeaders.ACCEPT)));
        if (liking(accepted, CSV) <= liking(accepted, MediaType.APPLICATION_JSON)) {
            return ResponseEntity.ok()
                    .varyBy(HttpHeaders.ACCEPT)
                    .contentType(MediaType.APPLICATION_JSON)
                    .body(json.get());
        }
        return download(name + ".csv", CSV).varyBy(HttpHeaders.ACCEPT).body(csv.get());
    }

    static ResponseEntity.BodyBuilder download(String file, MediaType type) {
        return ResponseEntity.ok()
                .contentType(type)
                .header(
                        HttpHeaders.CONTENT_DISPOSITION,
                        ContentDisposition.attachment().filename(file).build().toString());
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
