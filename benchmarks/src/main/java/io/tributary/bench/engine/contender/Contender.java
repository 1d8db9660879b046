package io.tributary.bench.engine.contender;

import io.tributary.bench.engine.contender.ConnectivityGraph.Feature;
import io.tributary.core.Algorithm;
import java.util.Locale;

/** Everything that can be timed. Those with a kind of id in their name start empty; the rest take dense vertices. */
public enum Contender {
    TUNED,
    SIMPLE,
    SIMPLE_UNCOMPRESSED,
    WORK_EFFICIENT,
    REM_CAS,
    SEQUENTIAL,
    SEQUENTIAL_UNCOMPRESSED,
    TUNED_INT64,
    TUNED_INT64_MERGES,
    TUNED_INT64_PATHS,
    TUNED_INT64_HISTORY,
    TUNED_INT64_BLOCKLIST,
    FASTUTIL_INT64,
    JGRAPHT_INT64,
    TUNED_TEXT,
    FASTUTIL_TEXT,
    JGRAPHT_TEXT;

    /** The length of every text id. */
    public static final int TEXT_ID_BYTES = Ids.TEXT_BYTES;

    /** A graph without edges. A dense one has room for {@code vertices}; a sequential one ignores {@code threads}. */
    public Graph open(int vertices, int threads) {
        return switch (this) {
            case TUNED -> new ForestGraph(Algorithm.TUNED, vertices, threads);
            case SIMPLE -> new ForestGraph(Algorithm.SIMPLE, vertices, threads);
            case SIMPLE_UNCOMPRESSED -> new ForestGraph(Algorithm.SIMPLE_UNCOMPRESSED, vertices, threads);
            case WORK_EFFICIENT -> new ForestGraph(Algorithm.WORK_EFFICIENT, vertices, threads);
            case REM_CAS -> new RemCas(vertices, threads);
            case SEQUENTIAL -> new Sequential(vertices, true);
            case SEQUENTIAL_UNCOMPRESSED -> new Sequential(vertices, false);
            case TUNED_INT64 -> ConnectivityGraph.int64(Feature.NONE, threads);
            case TUNED_INT64_MERGES -> ConnectivityGraph.int64(Feature.MERGES, threads);
            case TUNED_INT64_PATHS -> ConnectivityGraph.int64(Feature.PATHS, threads);
            case TUNED_INT64_HISTORY -> ConnectivityGraph.int64(Feature.HISTORY, threads);
            case TUNED_INT64_BLOCKLIST -> ConnectivityGraph.int64(Feature.BLOCKLIST, threads);
            case FASTUTIL_INT64 -> new FastutilInt64();
            case JGRAPHT_INT64 -> new JGraphT<>(Ids::int64);
            case TUNED_TEXT -> ConnectivityGraph.text(threads);
            case FASTUTIL_TEXT -> new FastutilText();
            case JGRAPHT_TEXT -> new JGraphT<>(Ids::text);
        };
    }

    /** The name as results spell it, such as {@code rem-cas}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
