package io.tributary.core.internal.shard;

import io.tributary.core.Stats;
import io.tributary.core.internal.Capacity;
import io.tributary.core.internal.UnionFind;
import io.tributary.core.internal.Workers;
import io.tributary.core.internal.ids.IdList;
import io.tributary.core.internal.ids.IdTable;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;

/**
 * One shard of a chain.
 *
 * <pre>
 * edges, questions -&gt; sealed -&gt; sealed -&gt; open -&gt; empty -&gt; results
 * </pre>
 *
 * The open shard runs Bulk-Update until an edge does not fit. Then it is sealed, and its components never change again.
 * From there on it replaces each end that it has by the id of that end's component, drops the edges whose ends then agree,
 * and passes on the rest. To the next shard such an id is a vertex with a {@linkplain Ends weight}.
 *
 * <p>A shard passes on no edge before it is sealed, so an id has one weight for good. Smallest ids and sizes compose, so
 * what leaves the open shard is true of the whole graph. Questions and the listing take the edges' way, in their order.
 */
public final class Stage {
    /** The ends in a parcel, which a worker makes while they are in its cache. */
    private static final int PIECE = 4096;

    /** The heap for a vertex at its worst, which is while its table doubles during a checkpoint. */
    private static final int BYTES_PER_VERTEX = 72;

    private static final int BYTES_PER_TYPE = 12;

    public final Workers workers;
    public final IdTable table;

    private final Room room;
    private final boolean text;
    private final int width;
    private final Ends minibatch;
    private Sets sets;

    private long edges;

    /**
     * How much a shard may hold.
     *
     * @param vertices the most vertices
     * @param heapBytes the heap that it may use at present
     * @param last whether no shard follows
     */
    public record Room(int vertices, LongSupplier heapBytes, boolean last) {}

    /** Says that an edge does not fit the last shard. */
    public static final class Full extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    /** A shard with the ids that the table has, and an empty union-find to use while it is open. */
    public Stage(Workers workers, IdTable table, UnionFind empty, Room room, ShardState saved) {
        this.workers = workers;
        this.table = table;
        this.room = room;
        this.text = table.store().isText();
        this.width = Sets.columns(table.store()).size();
        this.minibatch = newEnds();
        boolean overfull = !saved.sealed() && !room.last() && table.size() > capacity();
        this.sets = saved.sealed() || overfull
                ? new SealedSets(workers, table.store(), overfull ? saved.sealedInPlace(table.store()) : saved)
                : new OpenSets(workers, table, empty, saved);

        this.edges = saved.edges();
    }

    /** As the first shard, takes a minibatch of which that many entries are edges. */
    public void update(IdList ends, int edgeCount, boolean withMerges, Consumer<byte[]> next) {
        edges += edgeCount;
        apply(new Ends(ends, width), Parcel.of(withMerges ? Parcel.Kind.END_WITH_MERGES : Parcel.Kind.END), next);
    }

    /** As the first shard, asks for the components of some ids. */
    public void ask(IdList ids, byte[] note, Consumer<byte[]> next) {
        relabel(Parcel.of(Parcel.Kind.QUESTION, Parcel.encode(ids), note), new Ends(ids, width), next);
    }

    /** Sends the vertices that no earlier shard has, and then has the next shard do so. */
    public void list(Consumer<byte[]> next) {
        for (int first = 0; first < table.size(); first += PIECE) {
            int[] own = IntStream.range(first, Math.min(table.size(), first + PIECE))
                    .filter(vertex -> !sets.isCounted(vertex))
                    .toArray();
            Ends ends = newEnds();
            Arrays.stream(own).forEach(vertex -> table.store().appendTo(ends.ids, vertex));
            int[] labels = new int[own.length];
            sets.labels(own, labels);
            Parcel parcel = Parcel.of(Parcel.Kind.VERTICES, Parcel.encode(ends.ids), Parcel.NOTHING);
            next.accept(past(parcel, 0).with(new Relabeller(table, sets).all(ends, labels)));
        }
        if (isSealed()) {
            next.accept(Parcel.of(Parcel.Kind.LIST).with(newEnds()));
        }
    }

    /** Takes what the shard before has sent. */
    public void pass(byte[] bytes, Consumer<byte[]> next) {
        if (Parcel.isSettled(bytes)) {
            next.accept(bytes);
            return;
        }
        Parcel parcel = Parcel.read(bytes);
        switch (parcel.kind()) {
            case EDGES -> minibatch.decode(parcel.ends());
            case END, END_WITH_MERGES -> {
                apply(minibatch, parcel, next);
                minibatch.clear();
            }
            case LIST -> list(next);
            default -> {
                Ends ends = newEnds();
                ends.decode(parcel.ends());
                relabel(parcel, ends, next);
            }
        }
    }

    private void relabel(Parcel parcel, Ends ends, Consumer<byte[]> next) {
        Relabeller relabeller = new Relabeller(table, sets);
        next.accept(past(parcel, 0).with(relabeller.all(ends, relabeller.labels(ends.ids))));
    }

    private void apply(Ends batch, Parcel end, Consumer<byte[]> next) {
        int done = 0;
        int steps = 0;
        while (done < batch.size() && sets instanceof OpenSets open) {
            int count = fitting(batch, done);
            if (count == 0) {
                seal(open);
            } else {
                Ends merges = end.kind() == Parcel.Kind.END_WITH_MERGES ? new Ends(new IdList(text), 1) : null;
                open.add(batch.slice(done, done + count, text), merges);
                for (int from = 0; merges != null && from < merges.size(); from += PIECE) {
                    next.accept(Parcel.of(Parcel.Kind.MERGES)
                            .with(merges.slice(from, Math.min(merges.size(), from + PIECE), text)));
                }
                done += count;
                steps++;
            }
        }
        if (done < batch.size()) {
            passOn(batch.slice(done, batch.size(), text), next);
        }
        next.accept(past(end, steps).with(newEnds()));
    }

    /** How many of the ends from there on are sure to fit, in whole edges. Only near the limit are they looked up. */
    private int fitting(Ends batch, int from) {
        int left = batch.size() - from;
        int free = Math.max(0, capacity() - table.size());
        if (free >= Math.min(left, PIECE)) {
            return Math.min(left, free & ~1);
        }
        int[] vertices = table.findPairs(batch.slice(from, from + Math.min(left, PIECE), text).ids);
        for (int end = 0; end < vertices.length; end += 2) {
            free -= (vertices[end] >>> 31) + (vertices[end + 1] == vertices[end] ? 0 : vertices[end + 1] >>> 31);
            if (free < 0) {
                return end;
            }
        }
        return vertices.length;
    }

    private void seal(OpenSets open) {
        if (room.last()) {
            throw new Full();
        }
        sets = new SealedSets(workers, table.store(), open.save(edges, true));
    }

    private void passOn(Ends batch, Consumer<byte[]> next) {
        Relabeller relabeller = new Relabeller(table, sets);
        int[] labels = relabeller.labels(batch.ids);
        byte[][] parcels = new byte[Workers.chunks(labels.length, PIECE)][];
        workers.forEach(labels.length, PIECE, (worker, from, to) -> {
            Ends crossing = relabeller.crossing(batch, labels, from, to);
            parcels[from / PIECE] = crossing.size() == 0
                    ? Parcel.NOTHING
                    : Parcel.of(Parcel.Kind.EDGES).with(crossing);
        });
        Arrays.stream(parcels).filter(parcel -> parcel.length > 0).forEach(next);
    }

    /**
     * Adds this shard's counts to a parcel. A vertex that stands for a component of an earlier shard is left out of them, since that
     * shard has counted both the vertex and the component.
     */
    private Parcel past(Parcel parcel, int steps) {
        Stats own = new Stats(table.size() - sets.counted(), edges, sets.components() - sets.counted(), sets.largest());
        return parcel.past(own, steps, !isSealed());
    }

    private Ends newEnds() {
        return new Ends(new IdList(text), width);
    }

    /** The most vertices that it may hold, by the length of its ids so far. */
    public int capacity() {
        long each = BYTES_PER_VERTEX
                + (long) BYTES_PER_TYPE * (width - 1)
                + 2 * table.store().spilledBytes() / Math.max(PIECE, table.size());
        int most = Math.min(room.vertices(), Math.min(IdTable.MAX_VERTICES, Capacity.MAX_ARRAY / width - 1));
        return (int) Math.max(2, Math.min(most, room.heapBytes().getAsLong() / each));
    }

    public boolean isSealed() {
        return sets instanceof SealedSets;
    }

    /** An open shard copies its forest for this, and a sealed one copies nothing. */
    public ShardState save() {
        if (sets instanceof SealedSets sealed) {
            return new ShardState(sealed.saved.cells(), sealed.saved.rows(), sealed.saved.counted(), edges, true);
        }
        return ((OpenSets) sets).save(edges, false);
    }

    public long bytesHeld() {
        return table.bytesHeld() + sets.bytesHeld();
    }
}
