package io.tributary.bench.engine.contender;

import io.tributary.core.Algorithm;
import io.tributary.core.Forest;
import java.util.function.Supplier;

/** The engine on dense vertices. Its time includes checking the input, and keeping sizes, labels and counts. */
final class ForestGraph implements Graph {
    private final Forest forest;

    ForestGraph(Algorithm algorithm, int vertices, int threads) {
        forest = new Forest(algorithm, threads);
        forest.addVertices(vertices);
    }

    @Override
    public Runnable update(int[] ends) {
        return () -> forest.bulkUpdate(ends, ends.length / 2);
    }

    @Override
    public Supplier<boolean[]> query(int[] ends) {
        return () -> forest.bulkQuery(ends, ends.length / 2);
    }

    @Override
    public long joins() {
        return forest.stats().vertices() - forest.stats().components();
    }

    @Override
    public long largest() {
        return forest.stats().largest();
    }

    @Override
    public long bytesHeld() {
        return forest.bytesHeld();
    }

    @Override
    public void close() {
        forest.close();
    }
}
