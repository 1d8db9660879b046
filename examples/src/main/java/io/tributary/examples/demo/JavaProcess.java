package io.tributary.examples.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** A JVM that this process starts, and that never outlives it. */
public final class JavaProcess implements AutoCloseable {
    /** For a process that should start quickly, more than run fast. */
    public static final List<String> LIGHT = List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx768m");

    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final Process process;
    private final Path log;

    /** Starts a main class. Its output is added to a log. A class path among the JVM's options replaces this JVM's. */
    public JavaProcess(List<String> jvmOptions, String mainClass, List<String> args, Path log) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                java(), "--add-opens=java.base/java.util=ALL-UNNAMED", "-cp", System.getProperty("java.class.path")));
        command.addAll(jvmOptions);
        command.addAll(List.of(Tethered.class.getName(), mainClass));
        command.addAll(args);
        this.log = log;
        this.process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()))
                .start();
    }

    /** The path of this JVM's own {@code java}. */
    public static String java() {
        return Path.of(System.getProperty("java.home"), "bin", "java").toString();
    }

    /** A port on the loopback address that nothing listens on now. */
    public static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    /** Waits until a condition holds. It fails, with the log, if the process ends first or two minutes pass. */
    public void waitFor(String what, BooleanSupplier condition) throws IOException, InterruptedException {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!condition.getAsBoolean()) {
            if (process.waitFor(10, TimeUnit.MILLISECONDS) || System.nanoTime() - deadline > 0) {
                throw new IOException("gave up waiting for " + what + "; the log says:\n" + log());
            }
        }
    }

    /** Waits until it has printed a whole line that starts so, and returns the rest of that line. */
    public String waitForLine(String start) throws IOException, InterruptedException {
        Pattern line = Pattern.compile("(?m)^" + Pattern.quote(start) + "(.*)\\R");
        Supplier<Optional<String>> found = () -> {
            try {
                return line.matcher(log())
                        .results()
                        .map(match -> match.group(1))
                        .findFirst();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };
        waitFor("the line \"" + start + "\"", () -> found.get().isPresent());
        return found.get().orElseThrow();
    }

    /** All that it has printed. */
    public String log() throws IOException {
        return new String(Files.readAllBytes(log), UTF_8);
    }

    /** The running process. */
    public Process process() {
        return process;
    }

    /** Sends SIGTERM, and waits for the end. */
    public void stop() throws InterruptedException {
        process.toHandle().destroy(); // unlike the process's own method, this leaves standard input open
        process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS);
        close();
    }

    /** Sends SIGKILL, and waits for the end. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
