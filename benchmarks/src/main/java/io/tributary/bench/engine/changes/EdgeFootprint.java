package io.tributary.bench.engine.changes;

import io.tributary.bench.Heap;
import io.tributary.bench.Report;
import io.tributary.bench.Table;
import io.tributary.bench.Target;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * The heap that a changing graph retains for each live edge, without keys or times, after the stream has gone once
 * round its ring.
 *
 * @param whole the bytes of the changing graph, its ids and components included
 * @param growing the bytes of a growing graph of the same edges, and so of the same vertices
 */
record EdgeFootprint(Family family, int liveEdges, long whole, long growing) {
    /** Large batches turn the edges over quickly. These follow, so that what only searches keep is weighed too. */
    private static final int SMALL_BATCHES = 32;

    static void measure(Plan plan, Report report) {
        List<EdgeFootprint> readings =
                plan.families().stream().map(family -> of(family, plan, report)).toList();
        Table table = new Table(
                "Retained heap in bytes for each live edge, with " + plan, "What is weighed", plan.headings());
        table.add("the whole changing graph", figures(readings, EdgeFootprint::wholePerEdge));
        table.add("beyond a growing graph", figures(readings, EdgeFootprint::extraPerEdge));
        report.summary(table);
        readings.stream()
                .filter(reading -> reading.family() == Family.RANDOM)
                .forEach(reading -> report.summary(Target.atMost("the whole heap for each live edge of random", 24)
                        .judge(reading.wholePerEdge())));
    }

    private static EdgeFootprint of(Family family, Plan plan, Report report) {
        ChangeStream stream = new ChangeStream(family, plan.vertices());
        report.progress("Weighing " + stream);
        EdgeFootprint reading =
                new EdgeFootprint(family, stream.live(), weighChanging(stream, plan), weighGrowing(stream, plan));
        report.measurement(plan.fields("heap", family, Kind.CHANGING)
                .put("heapBytesPerEdge", reading.wholePerEdge())
                .put("bytesPerEdgeBeyondGrowing", reading.extraPerEdge())
                .put("vertices", stream.vertices)
                .put("liveEdges", stream.live()));
        return reading;
    }

    /** It ends after a whole number of turns of the ring, and so with the edges that it began with. */
    private static long weighChanging(ChangeStream stream, Plan plan) {
        long before = Heap.liveBytes();
        try (Churn churn = new Churn(Kind.CHANGING, stream, plan.threads())) {
            long left = Math.floorMod((long) -SMALL_BATCHES * Plan.SMALL_BATCH, 2L * stream.edges());
            for (; left > 0; left -= plan.largestBatch()) {
                churn.apply(1, (int) Math.min(left, plan.largestBatch()));
            }
            churn.apply(SMALL_BATCHES, Plan.SMALL_BATCH);
            long bytes = Heap.liveBytes() - before;
            churn.check();
            return bytes;
        }
    }

    private static long weighGrowing(ChangeStream stream, Plan plan) {
        long before = Heap.liveBytes();
        try (Subject graph = Kind.GROWING.open(stream, plan.threads())) {
            stream.load(graph, stream.live());
            long bytes = Heap.liveBytes() - before;
            stream.checkLoaded(Kind.GROWING, graph.stats(), stream.live());
            return bytes;
        }
    }

    private double wholePerEdge() {
        return (double) whole / liveEdges;
    }

    private double extraPerEdge() {
        return (double) (whole - growing) / liveEdges;
    }

    private static Stream<String> figures(List<EdgeFootprint> readings, ToDoubleFunction<EdgeFootprint> bytes) {
        return readings.stream().map(reading -> Report.format("%.1f", bytes.applyAsDouble(reading)));
    }
}
