package io.tributary.core;

import io.tributary.core.identity.IdentityTypes;
import io.tributary.core.internal.Workers;
import io.tributary.core.internal.ids.IdList;
import io.tributary.core.internal.ids.IdTable;
import io.tributary.core.internal.ids.Ranks;
import io.tributary.core.internal.limits.Rules;
import io.tributary.core.internal.shard.Receiver;
import io.tributary.core.internal.shard.ShardState;
import io.tributary.core.internal.shard.Stage;
import io.tributary.core.internal.spec.EngineOptions;
import io.tributary.core.internal.spec.Face;
import io.tributary.core.internal.spec.GraphSpec;
import io.tributary.core.internal.spec.SpecValidator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One part of a growing graph that is too large for one machine. Shards form a chain: the first takes the edges and the
 * questions, each hands parcels of bytes to the next, and those of the last go to a {@link #receiver}. Ids, sizes, counts
 * and merges are exactly those of one {@link Connectivity}.
 *
 * <p>The shards fill up one after another. A full one is <em>sealed</em>, and from then on only renames the ends of the edges
 * that pass it. Parcels must arrive once and in order, and are good only within one release. Snapshots of all shards
 * form one graph if each is taken when its shard has had all parcels of the same call to the first.
 *
 * <p>One thread may call a shard at a time. A call that fails half-way closes it.
 *
 * @param <V> the type of ids
 */
@SuppressWarnings("deprecation") // it is deprecated for users only
public final class Shard<V> implements AutoCloseable {
    private final IdType<V> type;
    private final Rules rules;
    private final Blocklist<V> blocklist;
    private @Nullable Stage stage;

    /**
     * How much a shard may hold.
     *
     * @param vertices the most vertices, 2 or more
     * @param heapBytes the heap that it may use at present, also for growing and for snapshots
     * @param last whether no shard follows, so that it fails where another would be sealed
     */
    public record Room(int vertices, LongSupplier heapBytes, boolean last) {
        /** Checks the vertices. */
        public Room {
            if (vertices < 2) {
                throw new IllegalArgumentException("a shard's size is " + vertices + "; use 2 or more");
            }
        }
    }

    /**
     * Takes the results of a chain, in the order of the calls to its first shard.
     *
     * @param <V> the type of ids
     */
    public interface Listener<V> {
        /** Takes a batch's merges, if they were asked for, and the counts after it. */
        void applied(List<Merge<V>> merges, Stats stats);

        /** Takes the components of the ids that were {@linkplain Shard#ask asked for}, and a way to get their counts by type. */
        void answered(
                byte[] note, List<Component<V>> components, IntFunction<Map<String, Long>> typeCounts, Stats stats);

        /** Takes one vertex of the {@linkplain Shard#list listing}. */
        void listed(Component<V> component);
    }

    Shard(GraphSpec<V> spec, Room room, @Nullable Snapshot snapshot) {
        SpecValidator.check(spec.has(EngineOptions.SHARDS) ? spec : spec.with(EngineOptions.SHARDS, 1), Face.ENGINE);
        this.type = spec.type();
        this.rules = Rules.of(spec);
        this.blocklist = EngineOptions.blocklist(spec);
        Workers workers = new Workers(EngineOptions.threads(spec));
        IdTable table = new IdTable(type.isText(), new Ranks(rules.types()), workers);
        try {
            ShardState saved = snapshot == null
                    ? ShardState.EMPTY
                    : ShardState.load(snapshot.readerFor(type, rules.types()), table);
            if (saved.sealed() && room.last()) {
                throw new SnapshotException(
                        "the saved graph goes on beyond its last shard here; restore it with more shards");
            }
            this.stage = new Stage(
                    workers,
                    table,
                    spec.get(EngineOptions.ALGORITHM).create(workers, table.store()),
                    new Stage.Room(room.vertices(), room.heapBytes(), room.last()),
                    saved);
        } catch (OutOfMemoryError e) {
            throw new GraphTooLargeException(
                    snapshot == null ? 0 : snapshot.reader().vertices(), e);
        } finally {
            if (stage == null) {
                workers.close();
            }
        }
    }

    /** The end of a chain whose ids have these types. */
    public static <V> Consumer<byte[]> receiver(IdType<V> type, IdentityTypes types, Listener<V> listener) {
        return new Receiver<>(type, types, listener::applied, listener::answered, listener::listed);
    }

    /**
     * As the first shard, takes a batch of edges.
     *
     * @throws GraphTooLargeException if the heap or the last shard is full
     */
    public void bulkUpdate(EdgeBatch<V> batch, boolean withMerges, Consumer<byte[]> next) {
        EdgeBatch<V> admitted = blocklist.filter(batch.folded(rules.types()));
        Updates.requireInserts(admitted);
        guarded(() -> stage().update(admitted.ends, admitted.edgeCount(), withMerges, next));
    }

    /** As the first shard, asks for the components of some ids and for the counts. The note comes out with the answer. */
    public void ask(List<V> ids, byte[] note, Consumer<byte[]> next) {
        IdList list = type.newList();
        ids.forEach(id -> type.append(
                list, id instanceof String text ? type.cast(rules.types().fold(text)) : id));
        stage().ask(list, note, next);
    }

    /** As the first shard, has every vertex listed, in order of first appearance. */
    public void list(Consumer<byte[]> next) {
        stage().list(next);
    }

    /**
     * As a later shard, takes a parcel of the one before.
     *
     * @throws GraphTooLargeException if the heap or the last shard is full
     */
    public void pass(byte[] parcel, Consumer<byte[]> next) {
        guarded(() -> stage().pass(parcel, next));
    }

    /** How many vertices it holds. Some stand for components of earlier shards. */
    public int vertices() {
        return stage().table.size();
    }

    /** How many vertices it has room for. */
    public int capacity() {
        return stage().capacity();
    }

    /** Whether it is full, and passes edges on. */
    public boolean isSealed() {
        return stage().isSealed();
    }

    /** The bytes of heap that its part of the graph holds. */
    public long bytesHeld() {
        return stage().bytesHeld();
    }

    /** The shard as it is now. That of a first shard which is not sealed is also a snapshot of a {@link Connectivity}. */
    public Snapshot snapshot() {
        try {
            return Snapshot.take(rules, out -> stage().save().save(stage().table, out));
        } catch (OutOfMemoryError e) {
            throw tooLarge(e);
        }
    }

    /** Stops the threads and lets the memory go. Later calls fail. */
    @Override
    public void close() {
        if (stage != null) {
            stage.workers.close();
            stage = null;
        }
    }

    private void guarded(Runnable change) {
        try {
            change.run();
        } catch (OutOfMemoryError e) {
            throw tooLarge(e);
        } catch (Stage.Full e) {
            int vertices = vertices();
            close();
            throw new GraphTooLargeException(vertices);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    private GraphTooLargeException tooLarge(OutOfMemoryError cause) {
        int vertices = vertices();
        close();
        return new GraphTooLargeException(vertices, cause);
    }

    private Stage stage() {
        if (stage == null) {
            throw new IllegalStateException("this shard is closed, or an earlier call to it failed");
        }
        return stage;
    }
}
