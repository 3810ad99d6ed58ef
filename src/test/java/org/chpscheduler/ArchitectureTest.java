package org.chpscheduler;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The arrows of docs/architecture.md. */
class ArchitectureTest {
    private static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.chpscheduler");

    private static String[] packages(String names) {
        return Arrays.stream(names.split(" ", -1))
                .map(name -> "org.chpscheduler." + name + "..")
                .toArray(String[]::new);
    }

    @ParameterizedTest
    @CsvSource({
        "permit, permit",
        "model, model",
        "formats, formats model",
        "milp, milp",
        "formulation, formulation model milp",
        "audit, audit model",
        "planning, planning model formulation milp audit",
        "worker, worker planning formats model",
        "job.kinds, job.kinds worker planning formats model"
    })
    void theCoreKnowsOnlyWhatItNeedsAndNoSpring(String name, String known) {
        noClasses()
                .that()
                .resideInAnyPackage(packages(name))
                .should()
                .dependOnClassesThat(resideInAnyPackage(
                                "org.chpscheduler..", "org.springframework..", "jakarta..", "org.hibernate..")
                        .and(resideOutsideOfPackages(packages(known + " permit"))))
                .check(CODE);
    }

    @Test
    void solversRunOnlyInSolverProcesses() {
        classes()
                .that()
                .resideInAnyPackage(packages("milp"))
                .should()
                .onlyHaveDependentClassesThat()
                .resideInAnyPackage(packages("milp formulation planning"))
                .check(CODE);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("org.chpscheduler.(*)..").should().beFreeOfCycles().check(CODE);
        slices().matching("org.chpscheduler.job.(*)..")
                .should()
                .beFreeOfCycles()
                .check(CODE);
    }

    /** Left to OR-Tools, which needs it too, it could go with an upgrade of that. */
    @Test
    void jnaWhichCallsHighsIsDeclared() throws IOException {
        assertThat(Files.readString(Path.of("pom.xml"))).contains("<artifactId>jna</artifactId>");
    }
}
