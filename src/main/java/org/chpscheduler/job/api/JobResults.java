package org.chpscheduler.job.api;

import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.chpscheduler.formats.DocumentReader;
import org.chpscheduler.formats.Json;
import org.chpscheduler.job.kinds.JobKind;
import org.chpscheduler.job.store.Job;
import org.chpscheduler.job.store.JobDocuments;
import org.chpscheduler.job.store.JobRepository;
import org.chpscheduler.model.request.Problem;
import org.chpscheduler.model.state.History;
import org.chpscheduler.permit.Permit;
import org.chpscheduler.platform.web.ApiException;
import org.chpscheduler.platform.web.Uuids;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Service;

/** A job's request and result, as the JSON that was stored. */
@Service
public class JobResults {
    private final JobRepository repository;
    private final JobDocuments documents;

    JobResults(JobRepository repository, JobDocuments documents) {
        this.repository = repository;
        this.documents = documents;
    }

    public String request(String id) {
        return request(id, JobKind.SCHEDULE);
    }

    public String request(String id, JobKind kind) {
        return load(JobDocuments.Part.REQUEST, job(id, kind).id());
    }

    public String schedule(String id) {
        return result(id, JobKind.SCHEDULE);
    }

    public String result(String id, JobKind kind) {
        Job job = job(id, kind);
        if (!job.servesSchedule()) {
            String outlook = job.state().ended() ? " and has no %s." : ", so there is no %s yet.";
            throw ApiException.conflict(
                    "The job is " + job.state() + outlook.formatted(kind.label()) + " See /api/v1/jobs/" + job.id(),
                    job.state());
        }
        return load(JobDocuments.Part.SCHEDULE, job.id());
    }

    public History history(String id) {
        History.Past past =
                Json.MAPPER.readValue(Json.select(schedule(id), Set.of("units", "storages")), History.Past.class);
        return new History(DocumentReader.readStored(request(id), Problem.class), past.units(), past.storages());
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
        return job;
    }

    private String load(JobDocuments.Part part, UUID job) {
        Permit.reserveText(documents.size(part, job));
        return documents.get(part, job).orElseThrow(() -> ApiException.notFound("job"));
    }
}
