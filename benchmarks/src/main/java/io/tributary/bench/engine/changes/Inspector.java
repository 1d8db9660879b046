package io.tributary.bench.engine.changes;

import io.tributary.bench.engine.contender.Ids;
import io.tributary.core.Stats;
import java.util.List;
import java.util.Set;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;

/**
 * JGraphT's {@link ConnectivityInspector}: what a Java programmer takes off the shelf. One that listens to the graph
 * forgets all it knows at any deletion, so each minibatch simply gets a new one.
 */
final class Inspector implements Subject {
    private final Graph<Long, DefaultEdge> graph = new SimpleGraph<>(DefaultEdge.class);
    private List<Set<Long>> components = List.of();
    private long recomputations;

    @Override
    public Runnable prepare(Minibatch batch) {
        Long[] ids = new Long[2 * batch.size()];
        for (int i = 0; i < batch.size(); i++) {
            ids[2 * i] = Ids.int64(Pair.low(batch.pairs[i]));
            ids[2 * i + 1] = Ids.int64(Pair.high(batch.pairs[i]));
        }
        return () -> {
            for (int i = 0; i < batch.size(); i++) {
                if (batch.deletes[i]) {
                    graph.removeEdge(ids[2 * i], ids[2 * i + 1]);
                    dropIfAlone(ids[2 * i]);
                    dropIfAlone(ids[2 * i + 1]);
                } else {
                    Graphs.addEdgeWithVertices(graph, ids[2 * i], ids[2 * i + 1]);
                }
            }
            components = new ConnectivityInspector<>(graph).connectedSets();
            recomputations++;
        };
    }

    private void dropIfAlone(Long vertex) {
        if (graph.degreeOf(vertex) == 0) {
            graph.removeVertex(vertex);
        }
    }

    @Override
    public Stats stats() {
        return new Stats(
                graph.vertexSet().size(),
                graph.edgeSet().size(),
                components.size(),
                components.stream().mapToInt(Set::size).max().orElse(0));
    }

    @Override
    public long recomputations() {
        return recomputations;
    }
}
