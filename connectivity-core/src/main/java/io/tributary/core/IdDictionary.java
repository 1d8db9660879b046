package io.tributary.core;

import io.tributary.core.internal.Workers;
import io.tributary.core.internal.ids.IdTable;
import java.util.Objects;

/**
 * Numbers ids 0, 1, 2 and so on in order of first appearance, in bulk and in parallel, for use with a {@link Forest}
 * or any other structure over dense vertices. It has the threading rules of {@link Connectivity}.
 *
 * @param <V> the type of ids
 */
public final class IdDictionary<V> implements AutoCloseable {
    private final IdType<V> type;
    private final Workers workers;
    private final IdTable table;

    /** An empty dictionary whose bulk calls run on {@code threads} threads. */
    public IdDictionary(IdType<V> type, int threads) {
        this.type = type;
        this.workers = new Workers(threads);
        this.table = new IdTable(type.isText(), workers);
    }

    /** The numbers of a batch's ends, two for each entry. New ids are added. */
    public int[] add(EdgeBatch<V> batch) {
        int[] ends = new int[batch.ends.size()];
        table.add(batch.ends, ends);
        return ends;
    }

    /** The numbers of a batch's ends, two for each entry, with -1 for an id that was never added. */
    public int[] find(EdgeBatch<V> batch) {
        int[] ends = new int[batch.ends.size()];
        table.find(batch.ends, ends);
        return ends;
    }

    /** The id that has a number. */
    public V id(int number) {
        return type.cast(table.store().get(Objects.checkIndex(number, size())));
    }

    /** How many ids there are. */
    public int size() {
        return table.size();
    }

    /** Stops the threads. */
    @Override
    public void close() {
        workers.close();
    }
}
