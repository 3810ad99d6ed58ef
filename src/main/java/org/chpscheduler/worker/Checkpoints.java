package org.chpscheduler.worker;

import java.util.List;
import java.util.function.Consumer;
import org.chpscheduler.formats.Json;
import org.chpscheduler.permit.Spool;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.MappingIterator;

/** A job's checkpoints as they travel and are stored: one JSON document after another, so that two runs of them join into one. */
public final class Checkpoints {
    private Checkpoints() {}

    static Spool write(List<? extends Record> checkpoints) {
        Spool text = Spool.inMemory();
        checkpoints.forEach(checkpoint -> Json.spool(checkpoint, text));
        return text;
    }

    public static <C extends Record> void read(Spool text, Class<C> type, Consumer<C> each) {
        try (MappingIterator<C> checkpoints = Json.MAPPER
                .readerFor(type)
                .without(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                .readValues(text.in())) {
            checkpoints.forEachRemaining(each);
        }
    }
}
