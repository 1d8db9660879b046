package io.tributary.system.release;

import static org.assertj.core.api.Assertions.assertThat;

import io.tributary.system.rig.Client;
import io.tributary.system.rig.Kafka;
import io.tributary.system.rig.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.flink.util.FileUtils;

/**
 * The state directory that a run of a release left, with its output files. A name that ends in {@code killed} has a
 * checkpoint, and any other the savepoint of a run that was stopped.
 */
record Fixture(String name) {
    private static final Path ALL = Kafka.ROOT.resolve("system-tests/src/test/fixtures");

    /** How a run is told of the saved state. */
    enum Way {
        STATE_DIR,
        SAVEPOINT_PATH
    }

    /** For JUnit, which then takes a fixture by its name. */
    static Fixture of(String name) {
        return new Fixture(name);
    }

    /** Starts the release's job if the fixture is absent, and else nothing. */
    Program startIfAbsent(Path folder, String command) throws IOException {
        if (Files.exists(ALL.resolve(name))) {
            return null;
        }
        assertThat(Program.OTHER_JAR)
                .as("-Dtributary.jar, the release that is to make the fixture %s", name)
                .isNotNull();
        Files.createDirectories(folder.resolve("state"));
        return Program.local(folder, command + " --state-dir state --checkpoint-interval 500ms --parallelism 2");
    }

    /** Ends that job, and keeps what it left. */
    void keep(Program job, Path folder) throws Exception {
        Path state = folder.resolve("state");
        try (job) {
            Program.awaitCheckpoint(state);
            if (!name.endsWith("killed")) {
                job.terminate().assertEnds(0);
            }
        }
        keep(folder);
    }

    /** Keeps what that job has left, once it has ended. */
    void keep(Path folder) throws IOException {
        Path state = folder.resolve("state");
        Files.delete(state.resolve("lock"));
        copy(state, ALL.resolve(name));
        FileUtils.deleteDirectory(state.toFile());
    }

    /** Copies the fixture to {@code state} in a folder, and returns the options that resume from it. */
    String install(Path folder, Client client, Way way) throws Exception {
        Path state = folder.resolve("state");
        copy(ALL.resolve(name), state);
        // These topics stand in for the first ones, whose ids later versions also have in the checkpoint.
        String standIns = name.startsWith("v1") ? "" : " --skip-lost-edges";
        Path manifest = state.resolve("run-1/run.properties");
        Files.writeString(
                manifest,
                Files.readString(manifest).replaceAll("topic id [\\w-]+", "topic id " + client.edgeTopicId()));
        if (way == Way.STATE_DIR) {
            return standIns + " --state-dir state";
        }
        List<Path> metadata = files(state).stream()
                .filter(file -> file.toString().matches(".*/savepoint-[^/]*/_metadata"))
                .toList();
        assertThat(metadata).hasSize(1);
        return standIns + " --checkpoint-interval 1s -Dexecution.state-recovery.path="
                + metadata.get(0).getParent();
    }

    private static void copy(Path from, Path to) throws IOException {
        for (Path file : files(from)) {
            Files.createDirectories(to.resolve(from.relativize(file)).getParent());
            Files.copy(file, to.resolve(from.relativize(file)));
        }
    }

    private static List<Path> files(Path directory) throws IOException {
        try (Stream<Path> files = Files.walk(directory)) {
            return files.filter(Files::isRegularFile).toList();
        }
    }
}
