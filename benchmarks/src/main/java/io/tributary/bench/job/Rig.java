package io.tributary.bench.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.tributary.bench.Report;
import io.tributary.examples.demo.JavaProcess;
import io.tributary.examples.demo.LocalBroker;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The broker and the processes of one benchmark run. */
final class Rig implements AutoCloseable {
    static final ObjectMapper JSON = new ObjectMapper();

    final Path folder;
    final Report report;
    private @Nullable LocalBroker broker;

    /** What a process took and gave. Memory is its peak resident size, or 0 where there is no {@code /proc}. */
    record Outcome(double seconds, long peakBytes, String output) {}

    Rig(Path folder, Report report) {
        this.folder = folder;
        this.report = report;
    }

    LocalBroker broker() throws IOException {
        if (broker == null) {
            broker = new LocalBroker(folder.resolve("kafka"), List.of("-Xmx1g"));
        }
        return broker;
    }

    /** The launcher with these arguments, which are split at spaces. */
    static List<String> tributary(String arguments) {
        return tributary(Path.of(System.getProperty("tributary.root")), arguments);
    }

    /** The launcher of any checkout. */
    static List<String> tributary(Path checkout, String arguments) {
        String launcher = checkout.resolve("bin/tributary").toAbsolutePath().toString();
        return Stream.concat(Stream.of(launcher), Stream.of(arguments.split(" ")))
                .toList();
    }

    /** A main class of this module, under the flags that the launcher gave this JVM. */
    static List<String> java(Class<?> main, List<String> options, Object... arguments) {
        List<String> command =
                new ArrayList<>(List.of(JavaProcess.java(), "-cp", System.getProperty("java.class.path")));
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(flag -> flag.startsWith("-X"))
                .forEach(command::add);
        command.addAll(options);
        command.add(main.getName());
        Stream.of(arguments).map(String::valueOf).forEach(command::add);
        return command;
    }

    /** Starts a process in the folder. Its standard output comes through a pipe. */
    Process start(List<String> command) throws IOException {
        return new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectError(folder.resolve("stderr").toFile())
                .start();
    }

    /** Runs a process that prints little, from its start to its end. */
    Outcome time(List<String> command) throws IOException, InterruptedException {
        long start = System.nanoTime();
        Process process = start(command);
        try {
            long peak = 0;
            while (!process.waitFor(20, TimeUnit.MILLISECONDS)) {
                peak = Math.max(peak, peakBytes(process));
            }
            double seconds = (System.nanoTime() - start) / 1e9;
            if (process.exitValue() != 0) {
                throw failure();
            }
            return new Outcome(
                    seconds, peak, new String(process.getInputStream().readAllBytes(), UTF_8));
        } finally {
            process.destroyForcibly();
        }
    }

    /** The failure of the process that was started last. */
    IOException failure() throws IOException {
        return new IOException("a process failed, and said:\n" + Files.readString(folder.resolve("stderr")));
    }

    private static long peakBytes(Process process) {
        try {
            return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
                    .filter(line -> line.startsWith("VmHWM:"))
                    .mapToLong(line -> 1024 * Long.parseLong(line.replaceAll("\\D", "")))
                    .sum();
        } catch (IOException ended) {
            return 0;
        }
    }

    @Override
    public void close() {
        if (broker != null) {
            broker.close();
        }
    }
}
