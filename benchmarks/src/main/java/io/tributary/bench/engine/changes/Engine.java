package io.tributary.bench.engine.changes;

import io.tributary.bench.engine.contender.Ids;
import io.tributary.core.Connectivity;
import io.tributary.core.EdgeBatch.Op;
import io.tributary.core.LongEdges;
import io.tributary.core.Stats;

/** The engine with its dictionary, as a library user calls it. */
record Engine(Connectivity<Long> graph) implements Subject {
    @Override
    public Runnable prepare(Minibatch batch) {
        LongEdges edges = new LongEdges();
        for (int i = 0; i < batch.size(); i++) {
            edges.add(Ids.int64(Pair.low(batch.pairs[i])), Ids.int64(Pair.high(batch.pairs[i])));
            if (batch.deletes[i]) {
                edges.as(Op.DELETE);
            }
        }
        return () -> graph.bulkUpdate(edges);
    }

    @Override
    public Stats stats() {
        return graph.stats();
    }

    @Override
    public long recomputations() {
        return graph.changeStats().recomputations();
    }

    @Override
    public void close() {
        graph.close();
    }
}
