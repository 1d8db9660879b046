package io.tributary.system;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What may depend on what, and what the jars may hold. The enforcer in the poms holds the modules' dependencies. */
class ArchitectureIT {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .importPackages(
                    "io.tributary.core",
                    "io.tributary.flink",
                    "io.tributary.formats",
                    "io.tributary.kafka",
                    "io.tributary.server",
                    "io.tributary.job",
                    "io.tributary.examples");

    /** The spec is the one part of the core's internals that the other faces share. */
    @ParameterizedTest
    @CsvSource({"core,core", "flink,job", "kafka,job"})
    void onlyAModuleAndItsFriendUseItsInternals(String module, String friend) {
        noClasses()
                .that()
                .resideOutsideOfPackages("io.tributary." + module + "..", "io.tributary." + friend + "..")
                .should()
                .dependOnClassesThat(resideInAPackage("io.tributary." + module + ".internal..")
                        .and(JavaClass.Predicates.resideOutsideOfPackage("io.tributary.core.internal.spec")))
                .check(CLASSES);
    }

    @Test
    void formatsKnowNeitherFlinkNorKafka() {
        noClasses()
                .that()
                .resideInAPackage("io.tributary.formats..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.flink..", "org.apache.kafka..")
                .check(CLASSES);
    }

    /** A library's API wires its internals, which use its plain types, so that pair is left out. */
    @ParameterizedTest
    @ValueSource(strings = {"core.internal", "examples", "flink.internal", "formats", "kafka", "job"})
    void packagesFormNoCycle(String tree) {
        slices().matching("io.tributary.(**)")
                .should()
                .beFreeOfCycles()
                .check(CLASSES.that(resideInAPackage("io.tributary." + tree + "..")));
    }

    /** This takes in the pairs of packages that the rule above leaves out. Flink finds two classes by name, and they lead back to all. */
    @Test
    void noCircleOfFilesCrossesAPackage() {
        Map<String, Set<String>> uses = new HashMap<>();
        CLASSES.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(use -> use.getTargetClass()
                        .getName()
                        .matches("io\\.tributary\\.(?!flink\\.TributaryTypes\\$(Factory|Snapshot)).*"))
                .forEach(use -> uses.computeIfAbsent(fileOf(use.getOriginClass()), file -> new HashSet<>())
                        .add(fileOf(use.getTargetClass())));

        assertThat(uses).containsKeys("io.tributary.core.Shard", "io.tributary.examples.demo.Demo");
        assertThat(uses.keySet().stream()
                        .flatMap(file -> uses.get(file).stream()
                                .filter(used -> !packageOf(used).equals(packageOf(file))
                                        && reaches(uses, used, file, new HashSet<>()))
                                .map(used -> file + " uses " + used)))
                .isEmpty();
    }

    private static boolean reaches(Map<String, Set<String>> uses, String from, String to, Set<String> seen) {
        return from.equals(to)
                || (seen.add(from)
                        && uses.getOrDefault(from, Set.of()).stream().anyMatch(next -> reaches(uses, next, to, seen)));
    }

    private static String fileOf(JavaClass type) {
        return type.getName().replaceFirst("\\$.*", "");
    }

    private static String packageOf(String file) {
        return file.substring(0, file.lastIndexOf('.'));
    }

    @Test
    void onlyTheCommandLineKnowsItsOptions() {
        noClasses()
                .that()
                .resideInAPackage("io.tributary.job.*..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("picocli..", "io.tributary.job")
                .check(CLASSES);
    }

    @Test
    void noPackageIsAHeap() {
        Map<String, Long> files = CLASSES.stream()
                .filter(JavaClass::isTopLevelClass)
                .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting()));
        assertThat(files)
                .containsKey("io.tributary.core")
                .allSatisfy((name, count) ->
                        assertThat(count).as(name).isLessThanOrEqualTo(name.equals("io.tributary.core") ? 28 : 19));
    }

    @Test
    void theJobJarHoldsNoFlinkRuntimeAndNoLogging() throws IOException {
        try (JarFile jar =
                new JarFile(Path.of(System.getProperty("tributary.root"), "flink-job/target/tributary-job.jar")
                        .toFile())) {
            List<String> classes = jar.stream()
                    .map(JarEntry::getName)
                    .filter(name -> name.endsWith(".class"))
                    .toList();
            assertThat(classes)
                    .contains(
                            "io/tributary/job/Tributary.class",
                            "org/apache/kafka/clients/consumer/KafkaConsumer.class");
            assertThat(
                            classes.stream()
                                    .filter(
                                            name -> name.matches(
                                                    "org/(slf4j|apache/(log4j|logging|flink/(?!connector/|streaming/connectors/|streaming/util/serialization/))).*")))
                    .isEmpty();
        }
    }
}
