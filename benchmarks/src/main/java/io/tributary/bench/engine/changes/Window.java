package io.tributary.bench.engine.changes;

import io.tributary.bench.Heap;
import io.tributary.bench.Report;
import io.tributary.bench.Sample;
import io.tributary.bench.Table;
import io.tributary.bench.Target;
import io.tributary.bench.engine.contender.Ids;
import io.tributary.core.Connectivity;
import io.tributary.core.LongEdges;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A window that slides over ever new ids, whose heap and time should not grow with what has passed.
 *
 * <p>An edge's time is its number. Each vertex has a higher id than all before it, and four edges to recent ones. So
 * there is one giant component, and its smallest vertex leaves in every minibatch.
 */
final class Window {
    private static final int WINDOWS = 10;
    private static final int DEGREE = 4;

    /** The heap rises and falls as the ids that left are freed, so it is read this often, and the most is kept. */
    private static final int READINGS_FOR_EACH_WINDOW = 4;

    private static final int FEWEST_BATCHES_FOR_EACH_WINDOW = 16;
    private static final double FLAT = 1.25;

    private final Plan plan;
    private final int batch;
    private final int batchesForEachWindow;
    private final int length;

    /** The nth edge of a vertex goes to the nth stretch of so many vertices before it, so no pair comes twice. */
    private final int stretch;

    /** Hears of each minibatch, outside the timer. */
    private interface Observer {
        void applied(int window, int batchInWindow, long nanos);
    }

    /** A window has a quarter as many edges as the plan has vertices. */
    Window(Plan plan) {
        int edges = plan.vertices() / 4;
        this.plan = plan;
        this.batch = Math.min(Plan.SMALL_BATCH, edges / FEWEST_BATCHES_FOR_EACH_WINDOW);
        this.batchesForEachWindow = edges / batch / READINGS_FOR_EACH_WINDOW * READINGS_FOR_EACH_WINDOW;
        this.length = batch * batchesForEachWindow;
        this.stretch = length / DEGREE / DEGREE / 8;
    }

    void measure(Report report) {
        report.progress(Report.format("Sliding a window of %,d edges", length));
        long[] heap = weigh();
        List<long[][]> rounds = new ArrayList<>();
        while (rounds.size() < plan.rounds()) {
            long[][] nanos = new long[WINDOWS][batchesForEachWindow];
            System.gc();
            slide((window, batchInWindow, time) -> nanos[window][batchInWindow] = time);
            rounds.add(nanos);
        }

        Table table = new Table(
                Report.format("A window of %,d edges over ever new ids, in minibatches of %,d", length, batch),
                "Window",
                Stream.of("Most heap, MiB", "Mean minibatch, us", "Longest minibatch, us"));
        for (int window = 0; window < WINDOWS; window++) {
            Sample mean = mean(rounds, window);
            Sample longest = longest(rounds, window);
            table.add(
                    Integer.toString(window + 1),
                    Stream.of(
                            Report.format("%.2f", (double) heap[window] / 0x1p20),
                            mean.format(1e3),
                            longest.format(1e3)));
            report.measurement(plan.fields("window", "rising", Kind.CHANGING)
                    .put("batch", batch)
                    .put("window", window + 1)
                    .put("heapBytes", heap[window])
                    .put("nanosPerBatch", Math.rint(mean.median()))
                    .put("longestNanos", Math.rint(longest.median()))
                    .put("rounds", mean.count())
                    .put("liveEdges", length));
        }
        report.summary(table);
        report.summary(judge("heap", window -> (double) heap[window]));
        report.summary(judge("mean minibatch", window -> mean(rounds, window).median()));
        report.summary(
                judge("longest minibatch", window -> longest(rounds, window).median()));
    }

    /** A pass of its own, since a reading collects the garbage. It also warms up the timed ones. */
    private long[] weigh() {
        long[] heap = new long[WINDOWS];
        long before = Heap.liveBytes();
        slide((window, batchInWindow, nanos) -> {
            if ((batchInWindow + 1) % (batchesForEachWindow / READINGS_FOR_EACH_WINDOW) == 0) {
                heap[window] = Math.max(heap[window], Heap.liveBytes() - before);
            }
        });
        return heap;
    }

    private void slide(Observer observer) {
        try (Connectivity<Long> graph =
                Connectivity.int64().threads(plan.threads()).window(length).build()) {
            for (int window = 0; window < WINDOWS; window++) {
                long first = (long) window * length;
                for (int done = 0; done < batchesForEachWindow; done++) {
                    observer.applied(window, done, apply(graph, first + (long) done * batch));
                }
                Pair.check("window " + (window + 1), graph.stats(), length, edge -> pair(first + edge));
            }
        }
    }

    private long apply(Connectivity<Long> graph, long first) {
        LongEdges edges = new LongEdges();
        for (long edge = first; edge < first + batch; edge++) {
            long pair = pair(edge);
            edges.add(id(Pair.high(pair)), id(Pair.low(pair))).at(edge);
        }
        long start = System.nanoTime();
        graph.bulkUpdate(edges);
        return System.nanoTime() - start;
    }

    private long pair(long edge) {
        int vertex = (int) (edge / DEGREE) + DEGREE * stretch;
        int back = (int) (edge % DEGREE) * stretch + Math.floorMod(Ids.int64((int) edge), stretch);
        return Pair.of(vertex, vertex - 1 - back);
    }

    /** Rising, with noise in the low bits, as ids that start with a time are. */
    private static long id(int vertex) {
        return (long) vertex << 22 | Ids.int64(vertex) >>> (Long.SIZE - 22);
    }

    private static Sample mean(List<long[][]> rounds, int window) {
        return Sample.of(rounds, nanos -> Arrays.stream(nanos[window]).average().orElseThrow());
    }

    private static Sample longest(List<long[][]> rounds, int window) {
        return Sample.of(
                rounds, nanos -> (double) Arrays.stream(nanos[window]).max().orElseThrow());
    }

    /** The first window is left out, since nothing expires in it. */
    private static String judge(String measure, IntToDoubleFunction ofWindow) {
        double early = IntStream.range(1, 4).mapToDouble(ofWindow).sum();
        double late =
                IntStream.range(WINDOWS - 3, WINDOWS).mapToDouble(ofWindow).sum();
        return Target.atMost("the " + measure + " of the last three windows over the second to fourth", FLAT)
                .judge(late / early);
    }
}
