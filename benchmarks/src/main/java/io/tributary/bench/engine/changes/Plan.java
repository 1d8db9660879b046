package io.tributary.bench.engine.changes;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tributary.bench.Report;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The streams and the size that the parts run at. */
record Plan(List<Family> families, int vertices, int threads, int rounds) {
    static final int SMALL_BATCH = 1000;
    static final int LARGE_BATCH = 1_000_000;

    /** Enough for a small batch. */
    private static final int FEWEST_VERTICES = 1024;

    /** A quarter of a second at 2^20 vertices, in which a small batch is repeated from dozens of times to thousands. */
    private static final long ROUND_NANOS_FOR_EACH_VERTEX = 240;

    Plan {
        vertices = Math.max(FEWEST_VERTICES, vertices);
    }

    Plan shrunk(int divisor) {
        return new Plan(families, vertices / divisor, threads, rounds);
    }

    /** The sizes of minibatch, without those that would turn a small graph over many times. */
    List<Integer> batches() {
        return IntStream.of(1, SMALL_BATCH, 10_000, 100_000, LARGE_BATCH)
                .filter(batch -> batch <= vertices)
                .boxed()
                .toList();
    }

    int largestBatch() {
        return batches().get(batches().size() - 1);
    }

    /** For how long one round repeats its work. */
    long roundNanos() {
        return ROUND_NANOS_FOR_EACH_VERTEX * vertices;
    }

    Stream<String> headings() {
        return families.stream().map(Family::toString);
    }

    /** The fields that every measurement starts with. */
    ObjectNode fields(String part, Object stream, Kind contender) {
        return Report.fields()
                .put("part", part)
                .put("stream", stream.toString())
                .put("contender", contender.toString())
                .put("threads", contender == Kind.JGRAPHT ? 1 : threads);
    }

    @Override
    public String toString() {
        return Report.format("%,d vertices, %d %s", vertices, threads, threads == 1 ? "thread" : "threads");
    }
}
