package io.tributary.bench.engine;

import io.tributary.bench.engine.contender.Graph;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/**
 * One timed pass: a new graph takes a whole stream, then answers queries about random pairs, in batches of one size.
 * Reading the stream, making ids and collecting the outcome are outside the timer.
 */
record Run(double edgesPerSecond, double queriesPerSecond, Outcome outcome) {
    private static final int MAX_QUERIES = 4_000_000;

    /** Small batches are prepared and timed in stretches, since reading the clock costs as much as adding an edge. */
    private static final int MAX_BATCHES_TIMED_TOGETHER = 4096;

    /** What every contender must agree on. */
    record Outcome(long joins, long largest, BitSet answers) {
        @Override
        public String toString() {
            return joins + " joins, a largest component of " + largest + " and " + answers.cardinality()
                    + " connected pairs";
        }
    }

    static Run of(Setup setup, EdgeStream stream) {
        Input input = stream.input();
        int queries = Math.min(MAX_QUERIES, input.vertices() / 4);
        System.gc(); // so that nobody pays for the garbage of the run before
        try (Graph graph = setup.contender().open(input.vertices(), setup.threads())) {
            long updateNanos = update(graph, stream, setup.batch());
            BitSet answers = new BitSet();
            long queryNanos = query(graph, input.vertices(), queries, setup.batch(), answers);
            return new Run(
                    1e9 * (double) input.edges() / (double) updateNanos,
                    1e9 * queries / (double) queryNanos,
                    new Outcome(graph.joins(), graph.largest(), answers));
        }
    }

    private static long update(Graph graph, EdgeStream stream, int batch) {
        long edges = stream.input().edges();
        long nanos = 0;
        for (long next = 0; next < edges; ) {
            List<Runnable> stretch = new ArrayList<>();
            for (; next < edges && stretch.size() < stretchLength(batch); next += batch) {
                stretch.add(graph.update(stream.read(next, batch)));
            }
            long start = System.nanoTime();
            stretch.forEach(Runnable::run);
            nanos += System.nanoTime() - start;
        }
        return nanos;
    }

    private static long query(Graph graph, int vertices, int queries, int batch, BitSet answers) {
        SplittableRandom random = new SplittableRandom(1);
        long nanos = 0;
        int answered = 0;
        for (int next = 0; next < queries; ) {
            List<Supplier<boolean[]>> stretch = new ArrayList<>();
            for (; next < queries && stretch.size() < stretchLength(batch); next += batch) {
                stretch.add(graph.query(random.ints(2L * Math.min(batch, queries - next), 0, vertices)
                        .toArray()));
            }
            List<boolean[]> replies = new ArrayList<>(stretch.size());
            long start = System.nanoTime();
            stretch.forEach(work -> replies.add(work.get()));
            nanos += System.nanoTime() - start;
            for (boolean[] reply : replies) {
                for (boolean connected : reply) {
                    answers.set(answered++, connected);
                }
            }
        }
        return nanos;
    }

    private static int stretchLength(int batch) {
        return Math.max(1, Math.min(MAX_BATCHES_TIMED_TOGETHER, Setup.BATCH / batch));
    }
}
