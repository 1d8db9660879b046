package io.tributary.bench.engine.contender;

import io.tributary.bench.engine.contender.ConnectivityGraph.Feature;
import io.tributary.core.Algorithm;
import java.util.Locale;
import java.util.function.BiFunction;

/** Everything that can be timed. Those with a kind of id in their name start empty; the rest take dense vertices. */
public enum Contender {
    TUNED((vertices, threads) -> new ForestGraph(Algorithm.TUNED, vertices, threads)),
    SIMPLE((vertices, threads) -> new ForestGraph(Algorithm.SIMPLE, vertices, threads)),
    SIMPLE_UNCOMPRESSED((vertices, threads) -> new ForestGraph(Algorithm.SIMPLE_UNCOMPRESSED, vertices, threads)),
    WORK_EFFICIENT((vertices, threads) -> new ForestGraph(Algorithm.WORK_EFFICIENT, vertices, threads)),
    REM_CAS((vertices, threads) -> new RemCas(vertices, threads)),
    SEQUENTIAL((vertices, threads) -> new Sequential(vertices, true)),
    SEQUENTIAL_UNCOMPRESSED((vertices, threads) -> new Sequential(vertices, false)),
    TUNED_INT64((vertices, threads) -> ConnectivityGraph.int64(Feature.NONE, threads)),
    TUNED_INT64_MERGES((vertices, threads) -> ConnectivityGraph.int64(Feature.MERGES, threads)),
    TUNED_INT64_PATHS((vertices, threads) -> ConnectivityGraph.int64(Feature.PATHS, threads)),
    TUNED_INT64_HISTORY((vertices, threads) -> ConnectivityGraph.int64(Feature.HISTORY, threads)),
    TUNED_INT64_BLOCKLIST((vertices, threads) -> ConnectivityGraph.int64(Feature.BLOCKLIST, threads)),
    FASTUTIL_INT64((vertices, threads) -> new FastutilInt64()),
    JGRAPHT_INT64((vertices, threads) -> new JGraphT<>(Ids::int64)),
    TUNED_TEXT((vertices, threads) -> ConnectivityGraph.text(threads)),
    FASTUTIL_TEXT((vertices, threads) -> new FastutilText()),
    JGRAPHT_TEXT((vertices, threads) -> new JGraphT<>(Ids::text));

    /** The length of every text id. */
    public static final int TEXT_ID_BYTES = Ids.TEXT_BYTES;

    @SuppressWarnings("ImmutableEnumChecker") // it captures nothing
    private final BiFunction<Integer, Integer, Graph> opener;

    Contender(BiFunction<Integer, Integer, Graph> opener) {
        this.opener = opener;
    }

    /** A graph without edges. A dense one has room for {@code vertices}; a sequential one ignores {@code threads}. */
    public Graph open(int vertices, int threads) {
        return opener.apply(vertices, threads);
    }

    /** The name as results spell it, such as {@code rem-cas}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
