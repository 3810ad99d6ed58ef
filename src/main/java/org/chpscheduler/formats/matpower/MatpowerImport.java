package org.chpscheduler.formats.matpower;

import static java.util.Objects.requireNonNull;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.chpscheduler.formats.Encodings;
import org.chpscheduler.formats.Imported;
import org.chpscheduler.formats.Json;
import org.chpscheduler.formats.Notes;
import org.chpscheduler.model.schema.Faults;
import org.chpscheduler.permit.Permit;
import tools.jackson.databind.node.ObjectNode;

/** Turns a MATPOWER case into its DC optimal power flow: one hour, with all units on. */
public final class MatpowerImport {
    private MatpowerImport() {}

    /** Throws {@link UnparsableException} or {@link InvalidInputException} where the file is not such a case. */
    public static Imported read(byte[] bytes) {
        Encodings.requireText(bytes, "send a case as .m text, or " + CaseFile.SAVECASE);
        Faults faults = new Faults();
        Notes notes = new Notes();
        notes.add(
                "This is the DC power flow: resistance, line charging, reactive power and voltages are dropped, and RATE_A is taken as MW");
        // Only comments and names have letters that a code page could change, and those are not used.
        Charset charset = Encodings.unicode(bytes).orElse(StandardCharsets.ISO_8859_1);
        Permit.reserveText(bytes.length);
        CaseFile file = new CaseFile(Encodings.decode(bytes, charset), faults, notes);

        ObjectNode request = Json.MAPPER.createObjectNode();
        ObjectNode system = request.putObject("system")
                .put("name", file.name())
                .put("currency", "USD")
                .put("baseMva", file.baseMva());
        ObjectNode profile = request.putObject("profile").put("stepMinutes", 60);
        Grid grid = new Grid(system, profile, faults, notes);
        file.table("bus").forEach(grid::addBus);
        file.table("branch").forEach(grid::addBranch);
        new Generators(file, grid, faults, notes).addTo(system.putArray("units"));
        if (!profile.has("busLoadMw")) {
            profile.putArray("electricLoadMw").add(0);
        }
        file.table("dcline")
                .forEach(row -> notes.add(
                        "DC lines are left out, as in MATPOWER without toggle_dcline", "dcline row " + row.number()));
        faults.throwIfAny();
        Imported imported = Imported.checked(request, List.of());
        grid.rivalReferences(requireNonNull(imported.request().system()))
                .forEach(bus -> notes.add(
                        "An island has several reference buses. MATPOWER holds the angle of each, and here only one is held, so flows and cost may differ",
                        bus));
        return new Imported(
                imported.request(),
                Stream.concat(notes.list().stream(), imported.warnings().stream())
                        .toList());
    }
}
