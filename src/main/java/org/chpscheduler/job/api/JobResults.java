package org.chpscheduler.job.api;

import java.util.Optional;
import java.util.UUID;
import org.chpscheduler.formats.DocumentReader;
import org.chpscheduler.formats.Json;
import org.chpscheduler.job.kinds.JobKind;
import org.chpscheduler.job.store.Job;
import org.chpscheduler.job.store.JobDocuments;
import org.chpscheduler.job.store.JobRepository;
import org.chpscheduler.job.store.PartsDone;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.state.History;
import org.chpscheduler.permit.Spool;
import org.chpscheduler.platform.web.ApiException;
import org.chpscheduler.platform.web.Uuids;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Service;

/** A job's request and result, as the JSON that was stored. Whoever gets a spool closes it, or answers with it. */
@Service
public class JobResults {
    private final JobRepository repository;
    private final JobDocuments documents;
    private final PartsDone parts;

    JobResults(JobRepository repository, JobDocuments documents, PartsDone parts) {
        this.repository = repository;
        this.documents = documents;
        this.parts = parts;
    }

    public Spool request(String id) {
        return request(id, JobKind.SCHEDULE);
    }

    public Spool request(String id, JobKind kind) {
        return load(JobDocuments.Part.REQUEST, job(id, kind).id());
    }

    public Spool schedule(String id) {
        return result(id, JobKind.SCHEDULE);
    }

    public Spool result(String id, JobKind kind) {
        Job job = job(id, kind);
        if (!job.servesSchedule()) {
            String outlook = job.state().ended() ? " and has no %s." : ", so there is no %s yet.";
            throw ApiException.conflict(
                    "The job is " + job.state() + outlook.formatted(kind.label()) + " See /api/v1/jobs/" + job.id(),
                    job.state());
        }
        return load(JobDocuments.Part.SCHEDULE, job.id());
    }

    /** Those fields of a result that the record has. The rest take no memory. */
    public <T extends Record> T read(String id, JobKind kind, Class<T> type) {
        try (Spool result = result(id, kind)) {
            return Json.MAPPER.readValue(result.in(), type);
        }
    }

    /** The request of a schedule, as it was solved. */
    public Problem problem(String id) {
        try (Spool request = request(id)) {
            return DocumentReader.readStored(request, Problem.class);
        }
    }

    public History history(String id) {
        return read(id, JobKind.SCHEDULE, History.Past.class).of(problem(id));
    }

    public Optional<Job> find(String id) {
        return Uuids.parse(id).flatMap(repository::read);
    }

    private Job job(String id, JobKind kind) {
        Job job = find(id).orElseThrow(() -> ApiException.notFound("job"));
        if (job.kind() != kind) {
            String made = job.kind().label();
            throw new ApiException(
                    HttpStatus.NOT_FOUND,
                    "This is the id of a " + made + ", not of a " + kind.label() + ". See /api/v1/" + made + "s/"
                            + job.id());
        }
        parts.join(job);
        return job;
    }

    private Spool load(JobDocuments.Part part, UUID job) {
        return documents.get(part, job).orElseThrow(() -> ApiException.notFound("job"));
    }
}
