package io.tributary.bench.engine;

import io.tributary.bench.Heap;
import io.tributary.bench.Report;
import io.tributary.bench.Sample;
import io.tributary.bench.Table;
import io.tributary.bench.Target;
import io.tributary.bench.engine.contender.Graph;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The heap that a graph retains for each vertex while it grows from empty. Over the last three doublings it is read
 * just after each growth step, where it is at its worst, and at each doubling.
 *
 * @param limit the target, in bytes for each vertex
 */
record Footprint(Setup setup, int vertices, int limit) implements Experiment {
    /** Batches are this fraction of the last size, so that few vertices come between a step and its reading. */
    private static final int BATCHES = 256;

    private record Reading(int vertices, boolean justGrown, double heap, double reported) {}

    @Override
    public void conclude(Results results, Report report) {
        List<Reading> readings = grow(setup, vertices, report);
        Table table = new Table(
                "Bytes for each vertex: " + setup.contender(),
                "Vertices",
                Stream.of("Retained heap", "bytesHeld()", "Just grown"));
        for (Reading reading : readings) {
            table.add(
                    Report.format("%,d", reading.vertices()),
                    Stream.of(figure(reading.heap()), figure(reading.reported()), reading.justGrown() ? "yes" : ""));
        }
        report.summary(table);
        report.summary(Target.atMost("the most heap for each vertex of " + setup.contender(), limit)
                .judge(worst(readings)));
    }

    /** Several setups in one table, without a target. */
    static Experiment sideBySide(int vertices, Setup... setups) {
        return (results, report) -> {
            Table table = new Table(
                    Report.format("Retained heap in bytes for each vertex, growing to %,d", vertices),
                    "Contender",
                    Stream.of("At the end", "At its worst"));
            for (Setup setup : setups) {
                List<Reading> readings = grow(setup, vertices, report);
                double last = readings.get(readings.size() - 1).heap();
                table.add(setup.contender().toString(), Stream.of(figure(last), figure(worst(readings))));
            }
            report.summary(table);
        };
    }

    /** Builds a binary tree, so that each edge brings one vertex and one join. */
    private static List<Reading> grow(Setup setup, int vertices, Report report) {
        report.progress("Weighing " + setup.contender());
        int batch = vertices / BATCHES;
        List<Reading> readings = new ArrayList<>();
        long before = Heap.liveBytes();
        try (Graph graph = setup.contender().open(0, setup.threads())) {
            double reportedBefore = 0;
            for (int done = 1; done <= BATCHES; done++) {
                int size = done * batch;
                graph.update(treeEdges(size - batch, size)).run();
                double reported = (double) graph.bytesHeld() / size;
                boolean justGrown = reported > 1.02 * reportedBefore;
                reportedBefore = reported;
                if (done >= BATCHES / 8 && (justGrown || Integer.bitCount(done) == 1)) {
                    readings.add(new Reading(size, justGrown, (double) (Heap.liveBytes() - before) / size, reported));
                }
            }
            if (graph.largest() != (long) BATCHES * batch) {
                throw new IllegalStateException(setup + " is wrong: a tree is not one component");
            }
        }
        readings.forEach(reading -> report.measurement(Report.fields()
                .put("contender", setup.contender().toString())
                .put("vertices", reading.vertices())
                .put("justGrown", reading.justGrown())
                .put("heapBytesPerVertex", reading.heap())
                .put("reportedBytesPerVertex", reading.reported())));
        return readings;
    }

    private static int[] treeEdges(int from, int to) {
        return IntStream.range(2 * from, 2 * to)
                .map(end -> end % 2 == 0 ? end / 2 : end / 4)
                .toArray();
    }

    private static double worst(List<Reading> readings) {
        return Sample.of(readings, Reading::heap).max();
    }

    private static String figure(double bytes) {
        return Report.format("%.1f", bytes);
    }
}
