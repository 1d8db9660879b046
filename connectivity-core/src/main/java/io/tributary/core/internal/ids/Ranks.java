package io.tributary.core.internal.ids;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tributary.core.identity.IdentityTypes;
import java.util.stream.Stream;

/** Tells the type of a text id from its bytes. An id of no type has the rank after the last. */
public final class Ranks {
    public static final Ranks NONE = new Ranks(IdentityTypes.NONE);

    private final byte[][] prefixes;
    private final byte[][] foldedPrefixes;

    public Ranks(IdentityTypes types) {
        prefixes = prefixes(types.names().stream());
        foldedPrefixes = prefixes(types.names().stream().filter(types::isLowerCase));
    }

    private static byte[][] prefixes(Stream<String> types) {
        return types.map(type -> (type + ":").getBytes(UTF_8)).toArray(byte[][]::new);
    }

    /** How many types there are. */
    public int types() {
        return prefixes.length;
    }

    public int of(IdList ids, int index) {
        int rank = 0;
        while (rank < prefixes.length && !ids.startsWith(index, prefixes[rank])) {
            rank++;
        }
        return rank;
    }

    public boolean foldsAny() {
        return foldedPrefixes.length > 0;
    }

    /** False if folding is sure to leave an id as it is. */
    public boolean mayFold(IdList ids, int index) {
        for (byte[] prefix : foldedPrefixes) {
            if (ids.startsWith(index, prefix)) {
                return !ids.isLowerAscii(index, prefix.length);
            }
        }
        return false;
    }
}
