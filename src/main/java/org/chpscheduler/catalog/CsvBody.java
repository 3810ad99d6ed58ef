package org.chpscheduler.catalog;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.nio.charset.Charset;
import org.chpscheduler.formats.csv.CsvQuery;
import org.chpscheduler.formats.csv.ProfileCsv;
import org.chpscheduler.model.Profile;
import org.chpscheduler.platform.web.Bodies;
import org.jspecify.annotations.Nullable;

/** A profile sent as CSV, with the charset that its sender declares. */
record CsvBody(HttpServletRequest request, @Nullable Charset declared) implements Source<Profile> {
    static final String CSV = "text/csv";
    static final String TSV = "text/tab-separated-values";

    /** What browsers call a .csv file where Excel is installed. */
    static final String WINDOWS_CSV = "application/vnd.ms-excel";

    @Override
    public Read<Profile> read(Bodies bodies) throws IOException {
        CsvQuery query = CsvQuery.of(request.getParameterMap());
        ProfileCsv.Result result =
                bodies.convert(request, body -> ProfileCsv.read(body.readAllBytes(), declared, query));
        return new Read<>(result.profile(), result.warnings());
    }
}
