package org.chpscheduler.textbook;

import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chpscheduler.model.profile.Profile;

/** What a clock on the wall shows during a profile. */
record LocalTimes(Profile profile, int periods, int step) {
    static final int DAY = 24 * 60;

    /** The periods of each block, counted from midnight, that the horizon touches. */
    Collection<List<Integer>> blocks(int minutes) {
        return IntStream.range(0, periods)
                .boxed()
                .collect(Collectors.groupingBy(t -> block(t * step, minutes), LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    boolean endsWithin(List<Integer> block, int minutes) {
        return !block(block.get(0) * step, minutes).equals(block((block.get(block.size() - 1) + 1) * step, minutes));
    }

    boolean beginsWith(int t, int minutes) {
        return !block(t * step, minutes).equals(block(t * step - 1, minutes));
    }

    private LocalDateTime block(int elapsed, int minutes) {
        OffsetDateTime start = OffsetDateTime.parse(profile.start() == null ? "2000-01-01T00:00Z" : profile.start());
        ZoneId zone = profile.start() == null || profile.timeZone() == null
                ? start.getOffset()
                : ZoneId.of(profile.timeZone());
        LocalDateTime local = start.plusMinutes(elapsed).atZoneSameInstant(zone).toLocalDateTime();
        return local.minusMinutes((local.getHour() * 60 + local.getMinute()) % minutes);
    }
}
