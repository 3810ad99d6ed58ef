package org.chpscheduler.platform.web;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.chpscheduler.model.schema.InvalidInputException;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Limit;
import org.springframework.http.HttpStatus;

/** Which page to list. Rows are numbered as they are stored, so a page costs the same however many there are. */
public record Paging(long before, int size) {
    public static final String LIMIT = "Most entries on the page, 1 to 1000.";
    public static final String CURSOR = "The `nextCursor` of the page before.";
    public static final String DEFAULT_LIMIT = "50";
    private static final int MOST = 1_000;

    public static Paging of(int limit, @Nullable String cursor) {
        if (limit < 1 || limit > MOST) {
            throw new InvalidInputException("limit", "must be from 1 to " + MOST);
        }
        if (cursor == null || cursor.isEmpty()) {
            return new Paging(Long.MAX_VALUE, limit);
        }
        if (!cursor.matches("\\d{1,18}")) {
            throw new ApiException(
                    HttpStatus.BAD_REQUEST, "The parameter cursor must be the nextCursor of an earlier page.");
        }
        return new Paging(Long.parseLong(cursor), limit);
    }

    /** One row more than the page holds shows whether another page follows. */
    public Limit rows() {
        return Limit.of(size + 1);
    }

    public <R, T> Page<T> page(List<R> rows, ToLongFunction<R> number, Function<R, T> summary) {
        String next = rows.size() > size ? Long.toString(number.applyAsLong(rows.get(size - 1))) : null;
        return new Page<>(rows.stream().limit(size).map(summary).toList(), next);
    }
}
