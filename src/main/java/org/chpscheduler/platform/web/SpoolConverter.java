package org.chpscheduler.platform.web;

import java.io.IOException;
import org.chpscheduler.permit.Spool;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.utils.SpringDocUtils;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.converter.AbstractHttpMessageConverter;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.stereotype.Component;

/** Lets a route answer with a {@link Spool}, which is closed once it is sent. */
@Component
class SpoolConverter extends AbstractHttpMessageConverter<Spool> {
    static {
        // Each such route names its own schema.
        SpringDocUtils.getConfig().replaceWithClass(Spool.class, String.class);
    }

    SpoolConverter() {
        super(MediaType.ALL);
    }

    @Override
    protected boolean supports(Class<?> type) {
        return type == Spool.class;
    }

    @Override
    protected Spool readInternal(Class<? extends Spool> type, HttpInputMessage message) {
        throw new HttpMessageNotReadableException("Bodies are read by " + Bodies.class, message);
    }

    @Override
    protected Long getContentLength(Spool spool, @Nullable MediaType type) {
        return spool.size();
    }

    @Override
    protected void writeInternal(Spool spool, HttpOutputMessage message) throws IOException {
        try (spool) {
            spool.uncheckedIn().transferTo(message.getBody());
        }
    }
}
