package io.tributary.bench.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.tributary.bench.Report;
import io.tributary.bench.Table;
import io.tributary.bench.Target;
import java.io.BufferedReader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.flink.util.FileUtils;

/** Runs {@link ScaleJob} in a heap of 8 GB: at growing sizes, through a kill, on repeating edges and into a slow sink. */
record Scale(Rig rig, int largest) {
    private static final String HEAP = "-Xmx8g";
    private static final int PASSES = 10;
    private static final int SLOW_SINK_READINGS = 100;

    /** A line that the job printed, and when. */
    private record Reading(double seconds, JsonNode line) {
        long get(String gauge) {
            return line.path(gauge).asLong();
        }
    }

    void measure() throws Exception {
        Table table = new Table(
                "Five edges a vertex, with checkpoints",
                "vertices",
                Stream.of(
                        "seconds",
                        "M edges/s",
                        "bytes held a vertex",
                        "checkpoint bytes a vertex",
                        "longest pause, ms",
                        "restore, s"));
        for (int percent : List.of(10, 30, 100)) {
            throughAKill(largest / 100 * percent, table);
        }
        rig.report.summary(table);
        repeating(largest / 100);
        slowSink(largest / 10);
    }

    /** The kill comes with the first checkpoint after every vertex has been seen, or nearly so. */
    private void throughAKill(int vertices, Table table) throws Exception {
        long edges = (long) ScaleJob.EDGES_PER_VERTEX * vertices;
        List<Object> arguments = new ArrayList<>(List.of(
                vertices,
                1,
                0,
                "execution.checkpointing.dir",
                rig.folder.resolve("scale").toUri(),
                "execution.checkpointing.externalized-checkpoint-retention",
                "RETAIN_ON_CANCELLATION",
                "execution.checkpointing.num-retained",
                2,
                "execution.checkpointing.interval",
                Math.max(100, vertices / 6000) + " ms"));
        List<Reading> before =
                watch(List.of(HEAP), arguments, readings -> checkpointsSince(readings, edges * 2 / 5) > 1);
        arguments.addAll(List.of(
                "execution.state-recovery.path",
                last(before).line.path("lastCheckpointExternalPath").asText()));
        List<Reading> after = watch(List.of(HEAP), arguments, readings -> false);
        Reading answer = first(after, reading -> reading.line.has("answer"));
        new EdgeList(vertices, edges).check("the restored job", answer.line.toString());

        Reading restored = first(after, reading -> reading.get("vertices") > 0);
        double firstPart = before.stream()
                .filter(reading -> reading.get("edges") <= restored.get("edges"))
                .mapToDouble(Reading::seconds)
                .max()
                .orElse(0);
        double seconds = firstPart + answer.seconds - restored.seconds;
        List<Reading> all = Stream.concat(before.stream(), after.stream()).toList();
        double held = (double) most(all, "bytesHeld") / vertices;
        double checkpoint = (double) most(all, "lastCheckpointSize") / vertices;
        long pause = most(all, "checkpointPauseMillis");
        table.add(
                Report.format("%,d", vertices),
                DoubleStream.of(seconds, edges / seconds / 1e6, held, checkpoint, (double) pause, restored.seconds)
                        .mapToObj(figure -> Report.format("%.1f", figure)));
        rig.report.measurement(Report.fields()
                .put("stream", "scale")
                .put("contender", "tributary")
                .put("vertices", vertices)
                .put("edgesPerSecond", edges / seconds)
                .put("heldBytesPerVertex", held)
                .put("checkpointBytesPerVertex", checkpoint)
                .put("pauseMillis", pause)
                .put("restoreSeconds", restored.seconds));
        if (vertices == largest) {
            rig.report.verdicts(
                    Target.atMost("a checkpoint's bytes a vertex", 16).judge(checkpoint),
                    Target.atMost("the pause for a checkpoint in s", 2).judge(pause / 1e3),
                    Target.atMost("the restore in s, from the start of the process", 60)
                            .judge(restored.seconds));
        }
        FileUtils.deleteDirectory(rig.folder.resolve("scale").toFile());
    }

    private void repeating(int vertices) throws Exception {
        long pass = (long) ScaleJob.EDGES_PER_VERTEX * vertices;
        List<Reading> readings = watch(
                List.of(HEAP, "-Dcollect=true"),
                List.of(vertices, Integer.MAX_VALUE, 0),
                seen -> last(seen).get("edges") > PASSES * pass);
        compare("repeating", first(readings, reading -> reading.get("edges") > pass), last(readings));
    }

    private void slowSink(int vertices) throws Exception {
        Predicate<Reading> running = reading -> reading.line.has("edges");
        List<Reading> readings = watch(
                List.of(HEAP, "-Dcollect=true"),
                List.of(vertices, 1, 1_000_000),
                seen -> seen.stream().filter(running).count() > SLOW_SINK_READINGS);
        compare("slow-sink", readings.get(readings.size() - SLOW_SINK_READINGS * 3 / 4), last(readings));
    }

    private void compare(String stream, Reading early, Reading late) {
        rig.report.measurement(Report.fields()
                .put("stream", stream)
                .put("contender", "tributary")
                .put("earlyLiveBytes", early.get("liveBytes"))
                .put("lateLiveBytes", late.get("liveBytes")));
        rig.report.summary(Report.format(
                "Live heap, %s: %.1f MB at %.0f s and %,d edges; %.1f MB at %.0f s and %,d edges",
                stream,
                early.get("liveBytes") / 1e6,
                early.seconds,
                early.get("edges"),
                late.get("liveBytes") / 1e6,
                late.seconds,
                late.get("edges")));
    }

    /** Reads the job's lines until it ends, or kills it once they satisfy a condition. */
    private List<Reading> watch(List<String> options, List<Object> arguments, Predicate<List<Reading>> enough)
            throws Exception {
        rig.report.progress("Running with " + arguments.get(0) + " vertices");
        List<Reading> readings = new ArrayList<>();
        long start = System.nanoTime();
        Process job = rig.start(Rig.java(ScaleJob.class, options, arguments.toArray()));
        try (BufferedReader lines = job.inputReader(UTF_8)) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                readings.add(new Reading((System.nanoTime() - start) / 1e9, Rig.JSON.readTree(line)));
                if (enough.test(readings)) {
                    return readings;
                }
            }
            if (job.waitFor() != 0) {
                throw rig.failure();
            }
            return readings;
        } finally {
            job.destroyForcibly().waitFor();
        }
    }

    /** How many different checkpoints were the newest since that many edges. */
    private static long checkpointsSince(List<Reading> readings, long edges) {
        return readings.stream()
                .filter(reading -> reading.get("edges") >= edges)
                .map(reading -> reading.line.path("lastCheckpointExternalPath"))
                .distinct()
                .count();
    }

    private static long most(List<Reading> readings, String gauge) {
        return readings.stream().mapToLong(reading -> reading.get(gauge)).max().orElse(0);
    }

    private static Reading first(List<Reading> readings, Predicate<Reading> test) {
        return readings.stream().filter(test).findFirst().orElseThrow();
    }

    private static Reading last(List<Reading> readings) {
        return readings.get(readings.size() - 1);
    }
}
