package io.tributary.bench.engine.contender;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.HexFormat;

/** One-to-one maps from dense vertices to ids that show no order or locality. */
public final class Ids {
    /** Too long to fit a machine word, so that text is not an {@code int64} in disguise. */
    static final int TEXT_BYTES = text(0).length();

    private Ids() {}

    /** An id from anywhere in the 64 bits. */
    public static long int64(int vertex) {
        return HashCommon.murmurHash3((long) vertex);
    }

    /** A new string each time, with no cached hash, as a parser would deliver it. */
    static String text(int vertex) {
        return "user-" + HexFormat.of().toHexDigits(HashCommon.murmurHash3(vertex));
    }
}
