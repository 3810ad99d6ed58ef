package org.chpscheduler.job;

import java.util.UUID;
import org.chpscheduler.formats.DocumentReader;
import org.chpscheduler.formats.Json;
import org.chpscheduler.model.Dispatch;
import org.chpscheduler.model.History;
import org.chpscheduler.model.Problem;
import org.chpscheduler.platform.web.ApiException;
import org.chpscheduler.platform.web.MemoryGate;
import org.chpscheduler.platform.web.Uuids;
import org.springframework.stereotype.Service;

/** A job's request and schedule, as the JSON that was stored. */
@Service
public class JobResults {
    private final JobRepository repository;
    private final JobDocuments documents;
    private final MemoryGate gate;

    JobResults(JobRepository repository, JobDocuments documents, MemoryGate gate) {
        this.repository = repository;
        this.documents = documents;
        this.gate = gate;
    }

    public String request(String id) {
        return load(JobDocuments.Part.REQUEST, Uuids.orNotFound(id, "job"));
    }

    public String schedule(String id) {
        Job job = repository.read(Uuids.orNotFound(id, "job")).orElseThrow(() -> ApiException.notFound("job"));
        if (!job.servesSchedule()) {
            String outlook = job.state().ended() ? " and has no schedule." : ", so there is no schedule yet.";
            throw ApiException.conflict(
                    "The job is " + job.state() + outlook + " See /api/v1/jobs/" + job.id(), job.state());
        }
        return load(JobDocuments.Part.SCHEDULE, job.id());
    }

    public History history(String id) {
        Dispatch dispatch = Json.MAPPER.readValue(schedule(id), Dispatch.class);
        return new History(
                DocumentReader.readStored(request(id), Problem.class), dispatch.units(), dispatch.storages());
    }

    boolean hasSchedule(String id) {
        return Uuids.parse(id)
                .flatMap(repository::read)
                .map(Job::servesSchedule)
                .orElse(false);
    }

    private String load(JobDocuments.Part part, UUID job) {
        gate.admit(documents.size(part, job));
        return documents.get(part, job).orElseThrow(() -> ApiException.notFound("job"));
    }
}
