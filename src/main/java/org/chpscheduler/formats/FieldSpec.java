package org.chpscheduler.formats;

import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.chpscheduler.model.profile.ByPeriod;
import org.chpscheduler.model.schema.Doc;
import org.chpscheduler.model.schema.Range;
import org.chpscheduler.model.schema.Size;
import org.jspecify.annotations.Nullable;

/** What a record's declaration says about one of its fields. {@code allowsGaps}: its lists may hold null. */
public record FieldSpec(
        String name,
        Type type,
        boolean nullable,
        boolean allowsGaps,
        @Nullable Doc doc,
        @Nullable Range range,
        @Nullable Size size) {

    private static final ClassValue<List<FieldSpec>> FIELDS = new ClassValue<>() {
        @Override
        protected List<FieldSpec> computeValue(Class<?> record) {
            return Arrays.stream(record.getRecordComponents())
                    .map(FieldSpec::declaredBy)
                    .toList();
        }
    };

    public static List<FieldSpec> of(Class<?> record) {
        return FIELDS.get(record);
    }

    private static FieldSpec declaredBy(RecordComponent component) {
        return new FieldSpec(
                component.getName(),
                component.getGenericType(),
                component.getAnnotatedType().isAnnotationPresent(Nullable.class),
                component.isAnnotationPresent(ByPeriod.class) || holdsNull(component.getAnnotatedType()),
                component.getAnnotation(Doc.class),
                component.getAnnotation(Range.class),
                (component.isAnnotationPresent(ByPeriod.class) ? ByPeriod.class : (AnnotatedElement) component)
                        .getAnnotation(Size.class));
    }

    private static boolean holdsNull(AnnotatedType type) {
        return type instanceof AnnotatedParameterizedType generic
                && Arrays.stream(generic.getAnnotatedActualTypeArguments())
                        .anyMatch(argument -> argument.isAnnotationPresent(Nullable.class) || holdsNull(argument));
    }

    static Class<?> rawClass(Type type) {
        return (Class<?>) (type instanceof ParameterizedType generic ? generic.getRawType() : type);
    }

    public boolean readOnly() {
        return doc != null && doc.readOnly();
    }

    /** An absent list or map is an empty one, unless it must have entries. */
    public boolean required() {
        Class<?> raw = rawClass(type);
        return !nullable
                && !(doc != null && doc.optional())
                && raw != Map.class
                && (raw != List.class || (size != null && size.min() > 0));
    }
}
