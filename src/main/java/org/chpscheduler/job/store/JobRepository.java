package org.chpscheduler.job.store;

import jakarta.persistence.LockModeType;
import java.time.Instant;
import java.util.Collection;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.springframework.data.jpa.repository.Lock;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.repository.Repository;

public interface JobRepository extends Repository<Job, UUID> {
    /** Outside a transaction, which keeps a poll to one round trip. */
    @Query("select j from Job j where j.id = :id")
    Optional<Job> read(UUID id);

    @Lock(LockModeType.PESSIMISTIC_WRITE)
    @Query("select j from Job j where j.id = :id")
    Optional<Job> lock(UUID id);

    @Query("select j.id from Job j where j.id in :ids and j.finishedAt is null")
    Set<UUID> unfinishedAmong(Collection<UUID> ids);

    long countByState(JobState state);

    @Query("""
            select j from Job j
            where j.label.systemId = :system and j.inForceRank is not null
              and j.span.startsAt <= :at and j.span.endsAt >= :at
            order by j.inForceRank desc limit 1""")
    Optional<Job> inForce(UUID system, Instant at);

    /** Above the rank, and the seq, of every job so far. */
    @Query(value = "select nextval(pg_get_serial_sequence('job', 'seq'))", nativeQuery = true)
    long nextRank();

    void delete(Job job);

    void flush();
}
