package dev.posy.launcher;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.GeneralCodingRules.NO_CLASSES_SHOULD_USE_JAVA_UTIL_LOGGING;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.Location;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.osgi.framework.Constants;

/** The boundaries of docs/architecture.md, held on the bundles as they are shipped. */
class ArchitectureIT {
    private static final String API = "dev.posy.api..";
    private static final String KERNEL = "dev.posy.kernel..";
    private static final String MODELLING = "dev.posy.modelling..";
    private static final List<Path> BUNDLES = Stream.of("bundles", "cluster", "workbench")
            .flatMap(folder -> Stream.of(Posy.HOME.resolve(folder).toFile().listFiles()))
            .filter(jar -> jar.getName().startsWith("posy-"))
            .map(File::toPath)
            .toList();
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(location -> location.contains("/dev/posy/"))
            .importLocations(
                    BUNDLES.stream().map(jar -> Location.of(jar.toUri())).toList());

    private static final List<String> EXPORTED = List.of(
            "dev.posy.api",
            "dev.posy.api.check",
            "dev.posy.api.editing",
            "dev.posy.api.note",
            "dev.posy.api.tradeoff",
            "dev.posy.api.model",
            "dev.posy.api.output",
            "dev.posy.api.outside",
            "dev.posy.api.factorable",
            "dev.posy.api.fit",
            "dev.posy.api.text",
            "dev.posy.api.job",
            "dev.posy.api.program",
            "dev.posy.api.search",
            "dev.posy.api.solve",
            "dev.posy.api.tree",
            "dev.posy.api.uncertainty",
            "dev.posy.kernel",
            "dev.posy.kernel.benders",
            "dev.posy.kernel.local",
            "dev.posy.kernel.node",
            "dev.posy.kernel.search",
            "dev.posy.kernel.simplex",
            "dev.posy.kernel.tree",
            "dev.posy.modelling",
            "dev.posy.modelling.study",
            "dev.posy.modelling.table");
    private static final SliceAssignment BY_BUNDLE = new SliceAssignment() {
        @Override
        public SliceIdentifier getIdentifierOf(JavaClass type) {
            return type.getSource()
                    .filter(source -> type.getName().startsWith("dev.posy."))
                    .map(source ->
                            SliceIdentifier.of(source.getUri().toString().replaceAll(".*/(posy-[^/]*)\\.jar!.*", "$1")))
                    .orElse(SliceIdentifier.ignore());
        }

        @Override
        public String getDescription() {
            return "bundles";
        }
    };

    @Test
    void bundlesMeetOnlyThroughTheLibraries() {
        slices().assignedFrom(BY_BUNDLE)
                .should()
                .notDependOnEachOther()
                .ignoreDependency(resideInAPackage("dev.posy.."), resideInAnyPackage(EXPORTED.toArray(String[]::new)))
                .check(CLASSES);
        slices().assignedFrom(BY_BUNDLE).should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void theApiNeedsOnlyTheJdk() {
        classes()
                .that()
                .resideInAPackage(API)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(API, "java..", "org.jspecify..", "org.osgi.annotation..")
                .check(CLASSES);
    }

    @Test
    void onlySolversSeeTheKernelAndNoneSeesUnits() {
        noClasses()
                .that()
                .resideOutsideOfPackages(KERNEL, "dev.posy.solver..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage(KERNEL)
                .check(CLASSES);
        noClasses()
                .that()
                .resideInAnyPackage(KERNEL, "dev.posy.solver..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage(MODELLING)
                .check(CLASSES);
    }

    @Test
    void theKernelsPackagesFormNoCircle() {
        slices().matching("dev.posy.(**)").should().beFreeOfCycles().check(CLASSES.that(resideInAPackage(KERNEL)));
    }

    @Test
    void theJudgeAndTheTranslationShareNoArithmetic() {
        String judge = "dev.posy.modelling.judge";
        String[] rewriting = {"dev.posy.modelling.algebra", "dev.posy.modelling.signs", "dev.posy.modelling.bridge"};
        noClasses()
                .that()
                .resideInAnyPackage(judge, "dev.posy.modelling.written", "dev.posy.modelling.reading")
                .should()
                .dependOnClassesThat(
                        resideInAnyPackage(rewriting).or(resideInAPackage("dev.posy.modelling.translation")))
                .check(CLASSES);
        noClasses()
                .that()
                .resideInAnyPackage(rewriting)
                .or()
                .resideInAPackage("dev.posy.modelling.translation")
                .should()
                .dependOnClassesThat()
                .resideInAPackage(judge)
                .check(CLASSES);
    }

    @Test
    void onlyComponentsSeeTheFramework() {
        noClasses()
                .that()
                .haveSimpleNameNotEndingWith("Component")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.osgi.framework..")
                .check(CLASSES);
    }

    @ParameterizedTest
    @CsvSource({
        "com.hazelcast.., dev.posy.cluster",
        "java.sql.., dev.posy.cut..",
        "picocli.., dev.posy.commands..",
        "javax.servlet.., dev.posy.workbench.."
    })
    void aLibraryStaysInItsBundle(String library, String bundle) {
        noClasses()
                .that()
                .resideOutsideOfPackage(bundle)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(library)
                .check(CLASSES);
    }

    @Test
    void onlyTheCommandsPrint() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.posy.commands..")
                .should(ACCESS_STANDARD_STREAMS)
                .check(CLASSES);
        NO_CLASSES_SHOULD_USE_JAVA_UTIL_LOGGING.check(CLASSES);
    }

    @Test
    void onlyTheLibrariesExport() throws IOException {
        List<String> exports = new ArrayList<>();
        for (Path bundle : BUNDLES) {
            try (JarFile jar = new JarFile(bundle.toFile())) {
                Optional.ofNullable(jar.getManifest().getMainAttributes().getValue(Constants.EXPORT_PACKAGE))
                        .ifPresent(header -> Stream.of(
                                        header.replaceAll("\"[^\"]*\"", "").split(","))
                                .forEach(clause -> exports.add(clause.replaceAll(";.*", ""))));
            }
        }
        assertThat(exports).containsExactlyInAnyOrderElementsOf(EXPORTED);
    }
}
