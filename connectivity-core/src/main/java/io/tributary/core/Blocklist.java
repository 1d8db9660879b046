package io.tributary.core;

import io.tributary.core.identity.IdentityTypes;
import io.tributary.core.internal.ids.Changes;
import io.tributary.core.internal.ids.IdList;
import java.io.Serializable;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Ids that must join nothing, such as {@code null} or {@code anonymous}. Immutable and safe to share between threads.
 *
 * @param <V> the type of ids
 */
@SuppressWarnings("deprecation") // it is deprecated for users only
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

    /**
     * The list for a graph with types, in which an id that names no type is blocked as a value of each.
     *
     * @deprecated A graph with types does this with the list that it is given.
     */
    @Deprecated
    public Blocklist<V> inEveryType(IdentityTypes types) {
        if (types.names().isEmpty()) {
            return this;
        }
        return of(
                type,
                ids.stream()
                        .flatMap(id -> types.meanings(id.toString()).stream())
                        .map(type::cast)
                        .toList());
    }

    /** Whether it has an id. */
    public boolean contains(V id) {
        return ids.contains(id);
    }

    /** Whether it blocks nothing. */
    public boolean isEmpty() {
        return ids.isEmpty();
    }

    /**
     * A blocked id that an entry of the batch names, or null if the entry may pass, as all but inserts may.
     *
     * @deprecated Give the list to a graph, or ask {@link #contains}.
     */
    @Deprecated
    public @Nullable V blockedEnd(EdgeBatch<V> batch, int entry) {
        return ids.isEmpty() || batch.op(entry) != EdgeBatch.Op.INSERT ? null : named(batch, entry);
    }

    private @Nullable V named(EdgeBatch<V> batch, int entry) {
        for (int end = 2 * entry; end < 2 * entry + 2; end++) {
            long hash = batch.ends.hash(end, 0);
            if ((sieve[word(hash)] & (1L << hash)) != 0) {
                V id = type.cast(batch.ends.get(end));
                if (ids.contains(id)) {
                    return id;
                }
            }
        }
        return null;
    }

    /**
     * The entries that may pass: the batch itself if all do. An event only loses its blocked ids, and a row with a key still
     * ends what that key held.
     */
    public EdgeBatch<V> filter(EdgeBatch<V> batch) {
        if (ids.isEmpty()) {
            return batch;
        }
        return Rewrites.where(
                batch,
                entry -> batch.changes.has(entry, Changes.EVENT)
                        ? named(batch, entry) != null
                        : blockedEnd(batch, entry) != null,
                (from, to, into) -> Rewrites.map(batch, from, to, id -> id, id -> !ids.contains(id), into));
    }

    private int word(long hash) {
        return (int) (hash >>> 32) & (sieve.length - 1);
    }
}
