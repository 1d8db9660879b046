package io.tributary.core;

import io.tributary.core.identity.IdentityTypes;
import io.tributary.core.identity.Limit;
import io.tributary.core.internal.VertexSet;
import io.tributary.core.internal.Workers;
import io.tributary.core.internal.changing.ChangingGraph;
import io.tributary.core.internal.growing.GrowingGraph;
import io.tributary.core.internal.ids.Engine;
import io.tributary.core.internal.ids.IdTable;
import io.tributary.core.internal.ids.Ranks;
import io.tributary.core.internal.joins.History;
import io.tributary.core.internal.joins.SpanningForest;
import io.tributary.core.internal.joins.Timeline;
import io.tributary.core.internal.limits.Rules;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;

/** What a {@link Connectivity.Builder} has been told, and the engine that follows from it. */
final class Recipe<V> {
    final IdType<V> type;
    Algorithm algorithm = Algorithm.TUNED;
    int threads = Math.min(Workers.MAX_THREADS, Runtime.getRuntime().availableProcessors());
    Blocklist<V> blocklist;
    GraphKind kind = GraphKind.GROWING;
    IdentityTypes types = IdentityTypes.NONE;
    final Map<Optional<String>, Limit> limits = new HashMap<>();
    long window;
    boolean paths;
    boolean history;
    boolean assignments;

    Recipe(IdType<V> type) {
        this.type = type;
        this.blocklist = Blocklist.of(type, List.of());
    }

    Rules rules() {
        if (!type.isText() && !types.names().isEmpty()) {
            throw new IllegalStateException("only text ids have types; use Connectivity.text()");
        }
        return new Rules(types, List.copyOf(limits.values()));
    }

    /** Refuses what a graph of that kind cannot have. */
    void requireFit(GraphKind wanted) {
        String what = wanted == GraphKind.SHARDED ? "shards" : "deletions";
        BiConsumer<GraphKind.Feature, String> need = (feature, name) -> {
            if (!wanted.has(feature)) {
                throw new IllegalStateException("this graph cannot have both " + what + " and " + name);
            }
        };
        if (kind == GraphKind.CHANGING) {
            need.accept(GraphKind.Feature.DELETIONS, "deletions");
        }
        if (history) {
            need.accept(GraphKind.Feature.HISTORY, "history");
        }
        if (paths) {
            need.accept(GraphKind.Feature.PATHS, "paths");
        }
        if (assignments) {
            need.accept(GraphKind.Feature.MEMBERS, "assignments");
        }
        if (!limits.isEmpty()) {
            need.accept(GraphKind.Feature.LIMITS, "limits");
        }
    }

    Engine engine(Rules rules) {
        requireFit(kind);
        Workers workers = new Workers(threads);
        IdTable table = new IdTable(type.isText(), new Ranks(types), workers);
        Algorithm chosen = algorithm;
        if (kind == GraphKind.CHANGING) {
            return new ChangingGraph(
                    table, workers, order -> chosen.create(workers, order), rules, window, assignments);
        }
        GrowingGraph graph = new GrowingGraph(workers, table, chosen.create(workers, table.store()), rules);
        graph.unsent = assignments ? new VertexSet() : null;
        graph.paths = paths ? new SpanningForest(new int[0]) : null;
        graph.history = history ? new History(table.store(), new int[0], new Timeline(List.of())) : null;
        return graph;
    }
}
