package io.tributary.system.sql;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tributary.system.rig.Kafka;
import io.tributary.system.rig.Program;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The jars of a Flink version as they are published, with nothing of this build among them. */
record StockFlink(List<Path> jars) {
    static final Path SQL_JAR = Kafka.ROOT.resolve("flink-operator/target/tributary-sql.jar");

    private static final Map<String, StockFlink> RESOLVED = new HashMap<>();

    static StockFlink of(String version) throws Exception {
        if (!RESOLVED.containsKey(version)) {
            Path folder = Files.createTempDirectory(Kafka.ROOT.resolve("system-tests/target"), "flink");
            Process maven = new ProcessBuilder(
                            Path.of(System.getProperty("maven.home"), "bin", "mvn")
                                    .toString(),
                            "--batch-mode",
                            "--file=" + Kafka.ROOT.resolve("system-tests/src/test/flink/pom.xml"),
                            "--activate-profiles=" + version,
                            "-Dmaven.repo.local=" + System.getProperty("maven.repo.local"),
                            "-Dmdep.outputFile=" + folder.resolve("classpath"))
                    .redirectErrorStream(true)
                    .start();
            String log = new String(maven.getInputStream().readAllBytes(), UTF_8);
            assertThat(maven.waitFor()).as(log).isZero();
            RESOLVED.put(
                    version,
                    new StockFlink(Stream.of(Files.readString(folder.resolve("classpath"))
                                    .strip()
                                    .split(File.pathSeparator))
                            .map(Path::of)
                            .toList()));
        }
        return RESOLVED.get(version);
    }

    /** Starts a class of these tests, with these jars beside Flink's. */
    Program start(Path folder, Class<?> main, List<Path> ours, String... args) throws Exception {
        String classPath = Stream.of(jars, ours, List.of(jarOf(main)))
                .flatMap(List::stream)
                .map(Path::toString)
                .collect(Collectors.joining(File.pathSeparator));
        return Program.java(folder, classPath, main.getName(), args);
    }

    /** Starts a {@link SqlClient}. */
    Program sql(Path folder, String script) throws Exception {
        return start(
                folder,
                SqlClient.class,
                List.of(SQL_JAR),
                Files.writeString(Files.createTempFile(folder, "script", ".sql"), script)
                        .toString());
    }

    static Path jarOf(Class<?> type) throws Exception {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    }
}
