package org.chpscheduler.trials;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.modelbuilder.ModelBuilder;
import com.google.ortools.modelbuilder.ModelBuilderHelper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.tukaani.xz.XZInputStream;

/** Another tool's model of a request, read from an MPS file. */
final class Mps {
    private Mps() {}

    /** A name that ends in {@code .xz} is unpacked. */
    static MPModelProto read(Path file) throws IOException {
        ModelBuilder read = new ModelBuilder();
        try (InputStream raw = Files.newInputStream(file);
                InputStream text = file.toString().endsWith(".xz") ? new XZInputStream(raw) : raw) {
            assertThat(read.importFromMpsString(new String(text.readAllBytes(), UTF_8)))
                    .as("%s is MPS", file)
                    .isTrue();
        }
        ModelBuilderHelper helper = read.getHelper();
        assertThat(helper.getMaximize()).as("%s maximises", file).isFalse();
        MPModelProto.Builder model = MPModelProto.newBuilder().setObjectiveOffset(helper.getObjectiveOffset());
        for (int c = 0; c < helper.numVariables(); c++) {
            model.addVariableBuilder()
                    .setLowerBound(helper.getVarLowerBound(c))
                    .setUpperBound(helper.getVarUpperBound(c))
                    .setIsInteger(helper.getVarIntegrality(c))
                    .setObjectiveCoefficient(helper.getVarObjectiveCoefficient(c));
        }
        for (int r = 0; r < helper.numConstraints(); r++) {
            model.addConstraintBuilder()
                    .setLowerBound(helper.getConstraintLowerBound(r))
                    .setUpperBound(helper.getConstraintUpperBound(r))
                    .addAllVarIndex(Arrays.stream(helper.getConstraintVarIndices(r))
                            .boxed()
                            .toList())
                    .addAllCoefficient(Arrays.stream(helper.getConstraintCoefficients(r))
                            .boxed()
                            .toList());
        }
        return model.build();
    }
}
