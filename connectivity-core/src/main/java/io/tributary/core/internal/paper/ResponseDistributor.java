package io.tributary.core.internal.paper;

import io.tributary.core.internal.paper.primitives.Groups;
import io.tributary.core.internal.paper.primitives.Sequences;
import it.unimi.dsi.fastutil.HashCommon;

/**
 * The paper's <i>RD</i> (Section 5.1): pairs (from, to), to be looked up by {@code from}. Vertices range too widely
 * for an integer sort in work linear in the pairs, so the pairs are sorted by a hash with three buckets for each.
 * Looking up every {@code from} once then reads each pair at most twice, in expectation.
 */
final class ResponseDistributor {
    private static final int MAX_BUCKETS = 1 << 29;

    private final Sequences sequences;
    private final int[] pairs;
    private final long seed;
    private final int buckets;

    /** For each bucket, the numbers of its pairs. */
    private final Groups byHash;

    ResponseDistributor(Sequences sequences, int[] pairs, long seed) {
        int count = pairs.length / 2;
        this.sequences = sequences;
        this.pairs = pairs;
        this.seed = seed;
        this.buckets = (int) Math.min(MAX_BUCKETS, 3L * count + 1);
        int[] hashed = new int[pairs.length];
        sequences.forEach(count, (from, to) -> {
            for (int pair = from; pair < to; pair++) {
                hashed[2 * pair] = hash(pairs[2 * pair]);
                hashed[2 * pair + 1] = pair;
            }
        });
        this.byHash = new Groups(sequences, hashed, buckets);
    }

    /** For each (v, r) of {@code responses} and each pair (v, u) held here, the pair (u, r). */
    int[] allFrom(int[] responses) {
        int[] lengths = new int[responses.length / 2];
        sequences.forEach(lengths.length, (from, to) -> {
            for (int i = from; i < to; i++) {
                lengths[i] = byHash.size(hash(responses[2 * i]));
            }
        });
        return sequences.expand(lengths, (response, from, to, out) -> {
            int v = responses[2 * response];
            int bucket = hash(v);
            for (int i = from; i < to; i++) {
                int pair = byHash.get(bucket, i);
                if (pairs[2 * pair] == v) {
                    out.add(pairs[2 * pair + 1]);
                    out.add(responses[2 * response + 1]);
                }
            }
        });
    }

    private int hash(int vertex) {
        return (int) (((HashCommon.murmurHash3(vertex + seed) >>> 32) * buckets) >>> 32);
    }
}
