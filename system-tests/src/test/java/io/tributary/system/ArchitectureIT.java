package io.tributary.system;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;

/** What may depend on what, and what the jars may hold. The enforcer in the poms holds the modules' dependencies. */
class ArchitectureIT {
    private static final JavaClasses CLASSES =
            new ClassFileImporter().importPackages("io.tributary.core", "io.tributary.flink", "io.tributary.job");

    @Test
    void onlyTheEngineUsesItsInternals() {
        noClasses()
                .that()
                .resideOutsideOfPackage("io.tributary.core..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("io.tributary.core.internal..")
                .check(CLASSES);
    }

    @Test
    void formatsKnowNeitherFlinkNorKafka() {
        noClasses()
                .that()
                .resideInAnyPackage("..job.format..", "..job.output..", "..job.report..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.apache.flink..", "org.apache.kafka..")
                .check(CLASSES);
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
