package org.chpscheduler.catalog;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.List;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.platform.web.Bodies;

/** Where a document comes from. */
interface Source<T extends Record> {
    /** A document that has passed its checks. */
    record Read<T>(T document, List<String> warnings) {}

    Read<T> read(Bodies bodies) throws IOException;

    static <T extends Record> Source<T> json(DocumentType<T> kind, HttpServletRequest request) {
        return bodies -> {
            Faults faults = new Faults();
            T document = bodies.read(request, kind.type(), faults);
            kind.check().accept(document, faults);
            faults.throwIfAny();
            return new Read<>(document, faults.warnings());
        };
    }
}
