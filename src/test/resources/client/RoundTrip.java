import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import org.openapitools.client.ApiClient;
import org.openapitools.client.api.JobsApi;
import org.openapitools.client.api.ProfilesApi;
import org.openapitools.client.api.SchedulesApi;
import org.openapitools.client.api.SystemsApi;
import org.openapitools.client.model.ChpSystem;
import org.openapitools.client.model.Profile;
import org.openapitools.client.model.ScheduleRequest;

/** What a user of the generated client writes. Takes the service's URL, and prints the schedule's cost. */
public class RoundTrip {
    public static void main(String[] arguments) throws Exception {
        ApiClient client = new ApiClient();
        client.updateBaseUri(arguments[0]);

        ChpSystem plant = client.getObjectMapper().readValue(new File("system.json"), ChpSystem.class);
        String system = new SystemsApi(client)
                .createSystem(SystemsApi.APICreateSystemRequest.newBuilder().chpSystem(plant).build())
                .getId();
        Profile profile = new ProfilesApi(client)
                .createProfileFromCsv(ProfilesApi.APICreateProfileFromCsvRequest.newBuilder()
                        .body(Files.readString(Path.of("profile.csv")))
                        .timeZone("Europe/Copenhagen")
                        .build());

        SchedulesApi schedules = new SchedulesApi(client);
        String job = schedules
                .requestSchedule(SchedulesApi.APIRequestScheduleRequest.newBuilder()
                        .scheduleRequest(new ScheduleRequest().systemId(system).profileId(profile.getId()))
                        .build())
                .getId();
        new JobsApi(client).getJob(JobsApi.APIGetJobRequest.newBuilder().id(job).waitSeconds(60).build());
        System.out.println(schedules
                .getSchedule(SchedulesApi.APIGetScheduleRequest.newBuilder().id(job).build())
                .getTotalCost());
    }
}
