package io.tributary.system.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.tributary.examples.demo.JavaProcess;
import io.tributary.job.Tributary;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.function.Executable;

/** A process that a test starts, with its two outputs in files. Closing it sends SIGKILL. */
public final class Program implements AutoCloseable {
    /** Another release's local jar, to run the tests against in place of this one's. */
    public static final String OTHER_JAR = System.getProperty("tributary.jar");

    static final String JAR = Objects.requireNonNullElse(
            OTHER_JAR,
            Kafka.ROOT.resolve("flink-job/target/tributary-local.jar").toString());
    private static Path classArchive;
    private static volatile Program newest;

    private final Process process;
    private final Path out;
    private final Path err;

    public Program(Path folder, ProcessBuilder builder) throws IOException {
        out = Files.createTempFile(folder, "out", ".txt");
        err = Files.createTempFile(folder, "err", ".txt");
        process = builder.directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        newest = this;
    }

    /** What has become of the program that was started last, for the message of a wait that ran out. */
    static String describeNewest() {
        Program program = newest;
        try {
            return program == null ? "none was started" : program.process + " said: " + program.err();
        } catch (IOException e) {
            return "its output is gone";
        }
    }

    /** The local jar, run in a folder. The command is split at spaces. */
    public static Program local(Path folder, String command, String... jvmOptions) throws IOException {
        List<String> words = new ArrayList<>(List.of(JavaProcess.java(), "-Djava.io.tmpdir=" + folder));
        words.addAll(JavaProcess.LIGHT);
        words.addAll(List.of(jvmOptions));
        words.add("-XX:SharedArchiveFile=" + classArchive());
        words.addAll(List.of("-jar", JAR));
        words.addAll(List.of(command.split(" +")));
        return new Program(folder, new ProcessBuilder(words));
    }

    /** The local jar, which a script of the shell starts as {@code "$@"}. */
    public static Program inShell(Path folder, String script, String command) throws IOException {
        List<String> words = new ArrayList<>(List.of("sh", "-c", script, "sh", JavaProcess.java()));
        words.addAll(JavaProcess.LIGHT);
        words.addAll(List.of("-jar", JAR));
        words.addAll(List.of(command.split(" +")));
        return new Program(folder, new ProcessBuilder(words));
    }

    /** The local jar of a release. */
    public static Program released(Release release, Path folder, String command) throws IOException {
        return java(
                folder,
                release.file("flink-job/target/tributary-local.jar").toString(),
                Tributary.class.getName(),
                command.split(" +"));
    }

    /** Any main class. */
    public static Program java(Path folder, String classPath, String mainClass, String... args) throws IOException {
        List<String> words = new ArrayList<>(List.of(JavaProcess.java(), "-Djava.io.tmpdir=" + folder));
        words.addAll(JavaProcess.LIGHT);
        words.addAll(List.of("--add-opens=java.base/java.util=ALL-UNNAMED", "-cp", classPath, mainClass));
        words.addAll(List.of(args));
        return new Program(folder, new ProcessBuilder(words));
    }

    /** Shortens each start, as the launcher does. The run that makes it loads the classes of topics, transactions and checkpoints. */
    private static synchronized Path classArchive() throws IOException {
        if (classArchive == null) {
            Path folder = Files.createTempDirectory(Kafka.ROOT.resolve("system-tests/target"), "classes");
            Files.writeString(folder.resolve("edges.csv"), "1,2");
            classArchive = folder.resolve("local.jsa");
            try (Client client = new Client()) {
                client.write(0, "{\"src\":2,\"dst\":3}");
                client.sendInOrder("1,3");
                List<String> words =
                        new ArrayList<>(List.of(JavaProcess.java(), "-XX:ArchiveClassesAtExit=" + classArchive));
                words.addAll(JavaProcess.LIGHT);
                words.addAll(List.of("-jar", JAR));
                words.addAll(List.of(client.command("--edges edges.csv --bounded --exactly-once --state-dir state")
                        .split(" +")));
                new Program(folder, new ProcessBuilder(words)).assertEnds(0);
            } catch (Exception e) {
                throw new IOException(e);
            }
        }
        return classArchive;
    }

    /** Waits for the end, which must come within a minute with this status. */
    public Program assertEnds(int status) throws Exception {
        assertThat(process.waitFor(60, TimeUnit.SECONDS))
                .as("ended; it said: %s", err())
                .isTrue();
        assertThat(process.exitValue()).as(err()).isEqualTo(status);
        return this;
    }

    public void assertFails(int status, String... phrases) throws Exception {
        try (Program ending = this) {
            assertThat(ending.assertEnds(status).err()).contains(phrases).doesNotContain("\tat ");
        }
    }

    public List<JsonNode> results() throws Exception {
        try (Program ending = this) {
            return ending.assertEnds(0).out().lines().map(Client::parse).toList();
        }
    }

    /** Sends SIGTERM. */
    public Program terminate() {
        process.destroy();
        return this;
    }

    /** Does something while the process stands still. */
    public void pauseFor(Executable action) throws Throwable {
        signal("STOP");
        try {
            action.execute();
        } finally {
            signal("CONT");
        }
    }

    /** Makes each write of the process fail that goes beyond so many bytes of a file, or lifts that with {@code unlimited}. */
    public void limitFileSize(String bytes) throws Exception {
        assertThat(new ProcessBuilder("prlimit", "--pid", String.valueOf(process.pid()), "--fsize=" + bytes + ":")
                        .start()
                        .waitFor())
                .isZero();
    }

    private void signal(String name) throws Exception {
        assertThat(new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                        .start()
                        .waitFor())
                .isZero();
    }

    /** Waits until standard error has a phrase. */
    public void awaitErr(String phrase) {
        await().atMost(Client.PATIENCE).untilAsserted(() -> assertThat(err()).contains(phrase));
    }

    /** The savepoint under a directory. */
    public static Path savepointIn(Path state) throws IOException {
        try (Stream<Path> found =
                Files.find(state, 2, (file, attributes) -> file.toString().matches(".*/savepoint-[^/]*"))) {
            return found.findFirst().orElseThrow();
        }
    }

    public String out() throws IOException {
        return Files.readString(out);
    }

    public String err() throws IOException {
        return Files.readString(err);
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }

    /** The number of the newest complete checkpoint under a directory, or 0. */
    public static long newestCheckpoint(Path state) {
        try (Stream<Path> files =
                Files.find(state, 5, (file, attributes) -> file.toString().matches(".*/chk-\\d+/_metadata"))) {
            return files.mapToLong(file -> Long.parseLong(
                            file.getParent().getFileName().toString().substring(4)))
                    .max()
                    .orElse(0);
        } catch (IOException | UncheckedIOException changing) {
            return 0;
        }
    }

    /** Waits for a checkpoint that began after this call. */
    public static void awaitCheckpoint(Path state) {
        long before = await().atMost(Client.PATIENCE).until(() -> newestCheckpoint(state), number -> number > 0);
        await().atMost(Client.PATIENCE).until(() -> newestCheckpoint(state) > before + 1);
    }
}
