package org.chpscheduler.trials;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.util.stream.DoubleStream;
import org.chpscheduler.support.Api;
import tools.jackson.databind.JsonNode;

/** A year of a public series, read by a node from the column that {@code -DNAMEColumn} names, of the file {@code -DNAME}. */
final class PublicYear {
    private PublicYear() {}

    static double[] inQuarterHours(Api api, String name, String series) throws IOException {
        String query = "?timeZone=Europe/Berlin&map="
                + URLEncoder.encode(series + ".year:" + System.getProperty(name + "Column"), UTF_8);
        JsonNode profile = api.get("/profiles/" + store(api, Path.of(System.getProperty(name)), query))
                .expect(200)
                .json();
        int quarters = profile.findValue("stepMinutes").asInt() / 15;
        return profile.findValue(series)
                .get("year")
                .valueStream()
                .flatMapToDouble(value -> DoubleStream.generate(value::asDouble).limit(quarters))
                .toArray();
    }

    /** The stored profile's id. */
    static String store(Api api, Path file, String query) throws IOException {
        return api.post("/profiles" + query, HttpRequest.BodyPublishers.ofFile(file), "Content-Type", "text/csv")
                .expect(201)
                .text("/id");
    }
}
