package org.chpscheduler.trials;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.modelbuilder.ModelBuilder;
import com.google.ortools.modelbuilder.ModelBuilderHelper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.tukaani.xz.XZInputStream;

/** A model of a request, read from MPS. */
public final class Mps {
    private Mps() {}

    /** A name that ends in {@code .xz} is unpacked. */
    static MPModelProto read(Path file) throws IOException {
        try (InputStream raw = Files.newInputStream(file);
                InputStream text = file.toString().endsWith(".xz") ? new XZInputStream(raw) : raw) {
            return parse(new String(text.readAllBytes(), UTF_8));
        }
    }

    /** By OR-Tools' reader. */
    public static MPModelProto parse(String text) {
        Loader.loadNativeLibraries();
        ModelBuilder read = new ModelBuilder();
        assertThat(read.importFromMpsString(text)).as("it is MPS").isTrue();
        ModelBuilderHelper helper = read.getHelper();
        assertThat(helper.getMaximize()).as("it maximises").isFalse();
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
