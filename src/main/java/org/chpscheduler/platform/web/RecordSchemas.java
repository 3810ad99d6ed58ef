package org.chpscheduler.platform.web;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.core.converter.AnnotatedType;
import io.swagger.v3.core.converter.ModelConverter;
import io.swagger.v3.core.converter.ModelConverterContext;
import io.swagger.v3.oas.models.OpenAPI;
import io.swagger.v3.oas.models.media.Schema;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.util.Iterator;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.lang3.StringUtils;
import org.chpscheduler.formats.FieldSpec;
import org.chpscheduler.model.profile.ByPeriod;
import org.chpscheduler.model.schema.Doc;
import org.chpscheduler.model.schema.Element;
import org.chpscheduler.model.schema.Range;
import org.chpscheduler.model.schema.RefersTo;
import org.chpscheduler.model.schema.Size;
import org.chpscheduler.model.schema.Wording;
import org.chpscheduler.model.system.ElementKind;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Writes the meanings, ranges and sizes that the records declare, and that the input is held to, into the spec. */
@Component
@SuppressWarnings("rawtypes") // as in Swagger's interfaces
class RecordSchemas implements ModelConverter {
    private final Map<String, Class<?>> records = new ConcurrentHashMap<>();

    @Override
    public @Nullable Schema resolve(AnnotatedType type, ModelConverterContext context, Iterator<ModelConverter> chain) {
        Schema schema = chain.hasNext() ? chain.next().resolve(type, context, chain) : null;
        if (schema != null && type.getType() != null) {
            Class<?> raw = io.swagger.v3.core.util.Json.mapper()
                    .constructType(type.getType())
                    .getRawClass();
            String name =
                    schema.get$ref() == null ? schema.getName() : StringUtils.substringAfterLast(schema.get$ref(), "/");
            if (raw.isAnnotationPresent(Doc.class) && name != null) {
                records.put(name, raw);
            }
        }
        return schema;
    }

    void describeAll(OpenAPI spec) {
        records.forEach((name, record) -> {
            Schema<?> schema = spec.getComponents().getSchemas().get(name);
            if (schema != null) {
                schema.setDescription(record.getAnnotation(Doc.class).value());
                schema.setRequired(FieldSpec.of(record).stream()
                        .filter(FieldSpec::required)
                        .map(FieldSpec::name)
                        .toList());
                for (FieldSpec field : FieldSpec.of(record)) {
                    describe(requireNonNull(schema.getProperties().get(field.name()), field.name()), field);
                }
                for (RecordComponent field : record.getRecordComponents()) {
                    extend(requireNonNull(schema.getProperties().get(field.getName())), field);
                }
            }
        });
    }

    private static void describe(Schema<?> property, FieldSpec field) {
        property.setDescription(requireNonNull(field.doc(), field.name()).value());
        property.setReadOnly(field.readOnly() ? true : null);
        if (field.allowsGaps()) {
            (property.getAdditionalProperties() instanceof Schema<?> series ? series : property)
                    .getItems()
                    .addType("null");
        }
        constrain(property, field.range(), field.size());
    }

    /** What JSON Schema has no word for, so that a client need not read descriptions. */
    private static void extend(Schema<?> property, RecordComponent field) {
        RefersTo target = field.getAnnotation(RefersTo.class);
        if (target != null) {
            property.addExtension("x-refers-to", ElementKind.of(target.value()).field());
        }
        ByPeriod series = field.getAnnotation(ByPeriod.class);
        if (series != null) {
            property.addExtension(
                    "x-series",
                    series.metered() ? "metered" : series.requiredAs().isEmpty() ? "optional" : "required");
            if (series.of() != Element.class) {
                property.addExtension("x-keyed-by", ElementKind.of(series.of()).field());
            }
        }
        JsonInclude written = field.getAccessor().getAnnotation(JsonInclude.class);
        if (written != null && written.value() == JsonInclude.Include.ALWAYS) {
            property.addType("null");
        }
    }

    private static void constrain(Schema<?> schema, @Nullable Range range, @Nullable Size size) {
        if (schema.getAdditionalProperties() instanceof Schema<?> entry) {
            constrain(entry, range, size);
        } else if (schema.getItems() != null) {
            if (size != null) {
                schema.setMinItems(size.min() > 0 ? size.min() : null);
                schema.setMaxItems(size.max());
            }
            constrain(schema.getItems(), range, size);
        } else if (range != null) {
            if (range.aboveMin()) {
                schema.setExclusiveMinimumValue(plain(range.min()));
            } else {
                schema.setMinimum(plain(range.min()));
            }
            schema.setMaximum(plain(range.max()));
        }
    }

    /** A bound that any double keeps is left out: its 309 digits break generators of clients. */
    private static @Nullable BigDecimal plain(double value) {
        return Math.abs(value) >= Double.MAX_VALUE ? null : new BigDecimal(Wording.number(value));
    }
}
