package io.tributary.core;

import io.tributary.core.internal.ids.IdList;
import java.io.Serializable;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Ids that must join nothing, such as {@code null} or {@code anonymous}. Immutable and safe to share between threads.
 *
 * @param <V> the type of ids
 */
public final class Blocklist<V> implements Serializable {
    private static final long serialVersionUID = 1L;

    private final IdType<V> type;
    private final Set<V> ids;

    /** A bit for each blocked id's hash, so that nearly every other id is passed without becoming an object. */
    private final long[] sieve;

    private Blocklist(IdType<V> type, Collection<V> blocked) {
        this.type = type;
        this.ids = new HashSet<>(blocked);
        this.sieve = new long[Integer.highestOneBit(Math.min(ids.size(), 1 << 20) + 64)];
        IdList list = type.newList();
        for (V id : ids) {
            list.truncate(0);
            type.append(list, id);
            long hash = list.hash(0, 0);
            sieve[word(hash)] |= 1L << hash;
        }
    }

    /** A list of the given ids. */
    public static <V> Blocklist<V> of(IdType<V> type, Collection<V> ids) {
        return new Blocklist<>(type, ids);
    }

    /** Whether it blocks nothing. */
    public boolean isEmpty() {
        return ids.isEmpty();
    }

    /** A blocked id that an entry of the batch names, or null if the entry may pass, as all but inserts may. */
    public @Nullable V blockedEnd(EdgeBatch<V> batch, int entry) {
        if (ids.isEmpty()) {
            return null;
        }
        for (int end = 2 * entry; end < 2 * entry + 2; end++) {
            long hash = batch.ends.hash(end, 0);
            if ((sieve[word(hash)] & (1L << hash)) != 0) {
                V id = type.cast(batch.ends.get(end));
                if (ids.contains(id) && batch.op(entry) == EdgeBatch.Op.INSERT) {
                    return id;
                }
            }
        }
        return null;
    }

    /** The entries that may pass: the batch itself if all do. One with a key still ends what that key held. */
    public EdgeBatch<V> filter(EdgeBatch<V> batch) {
        if (ids.isEmpty()) {
            return batch;
        }
        EdgeBatch<V> passed = type.newBatch();
        int from = 0;
        for (int entry = 0; entry < batch.size(); entry++) {
            if (blockedEnd(batch, entry) != null) {
                passed.addAll(batch, from, entry);
                if (batch.key(entry) != null) {
                    passed.addAll(batch, entry, entry + 1);
                    passed.as(EdgeBatch.Op.DELETE);
                }
                from = entry + 1;
            }
        }
        if (from == 0) {
            return batch;
        }
        passed.addAll(batch, from, batch.size());
        return passed;
    }

    /** For each entry that {@link #filter} passed, where it is in the batch. */
    IntUnaryOperator origins(EdgeBatch<V> batch, EdgeBatch<V> passed) {
        if (passed.size() == batch.size()) {
            return entry -> entry;
        }
        int[] origins = IntStream.range(0, batch.size())
                .filter(entry -> blockedEnd(batch, entry) == null || batch.key(entry) != null)
                .toArray();
        return entry -> origins[entry];
    }

    private int word(long hash) {
        return (int) (hash >>> 32) & (sieve.length - 1);
    }
}
