package org.chpscheduler.imports;

import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.function.BiFunction;
import org.chpscheduler.formats.export.CsvTable;
import org.chpscheduler.formats.export.Xlsx;
import org.chpscheduler.formats.table.FileQuery;
import org.chpscheduler.formats.table.Upload;
import org.chpscheduler.platform.web.Bodies;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;

/** Takes in a file of time series, with the query that says how to read it. */
@Component
public class Uploads {
    public static final String CSV = CsvTable.MEDIA_TYPE;
    public static final String TSV = "text/tab-separated-values";

    /** What browsers call a .csv file where Excel is installed. */
    public static final String WINDOWS_CSV = "application/vnd.ms-excel";

    public static final String XLSX = Xlsx.MEDIA_TYPE;
    public static final String XML = MediaType.APPLICATION_XML_VALUE;
    public static final String TEXT_XML = MediaType.TEXT_XML_VALUE;

    /** What generated clients call any file. */
    public static final String BYTES = MediaType.APPLICATION_OCTET_STREAM_VALUE;

    private final Bodies bodies;

    Uploads(Bodies bodies) {
        this.bodies = bodies;
    }

    public <T> T read(HttpServletRequest request, BiFunction<Upload, FileQuery, T> reader) throws IOException {
        return read(request, FileQuery.of(request.getParameterMap()), reader);
    }

    public <T> T read(HttpServletRequest request, FileQuery query, BiFunction<Upload, FileQuery, T> reader)
            throws IOException {
        Charset declared = MediaType.parseMediaType(
                        requireNonNullElse(request.getHeader(HttpHeaders.CONTENT_TYPE), BYTES))
                .getCharset();
        return bodies.convert(request, body -> reader.apply(new Upload(body.readAllBytes(), declared), query));
    }
}
