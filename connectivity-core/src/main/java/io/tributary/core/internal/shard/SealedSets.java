package io.tributary.core.internal.shard;

import io.tributary.core.internal.Workers;
import io.tributary.core.internal.columns.ColumnTable;
import io.tributary.core.internal.ids.IdStore;
import java.util.Arrays;

/** Components that never change again, in the very arrays that a checkpoint writes. */
final class SealedSets implements Sets {
    private static final int GRAIN = 1 << 13;

    final ShardState saved;

    private final Workers workers;
    private final int[] cells;
    private final ColumnTable rows;
    private final int counted;
    private int components;
    private long largest;

    SealedSets(Workers workers, IdStore ids, ShardState saved) {
        this.saved = saved;
        this.workers = workers;
        this.cells = saved.cells();
        this.rows = new ColumnTable(Sets.columns(ids), saved.rows());
        this.counted = Arrays.stream(saved.counted()).mapToInt(Long::bitCount).sum();
        for (int vertex = 0; vertex < cells.length; vertex++) {
            if (cells[vertex] < 0) {
                components++;
                largest = Math.max(largest, rows.get(~cells[vertex], vertex, 0));
            }
        }
    }

    /** It loads first and does not branch on what it loaded, so that the misses overlap. */
    @Override
    public void labels(int[] vertices, int[] labels) {
        workers.forEach(vertices.length, GRAIN, (worker, from, to) -> {
            for (int i = from; i < to; i++) {
                labels[i] = cells[vertices[i] & ~(vertices[i] >> 31)];
            }
            for (int i = from; i < to; i++) {
                int keep = (labels[i] | vertices[i]) >> 31;
                labels[i] = (vertices[i] & keep) | (labels[i] & ~keep);
            }
        });
    }

    @Override
    public int rowOf(int label) {
        return ~cells[label];
    }

    @Override
    public ColumnTable rows() {
        return rows;
    }

    @Override
    public int components() {
        return components;
    }

    @Override
    public int counted() {
        return counted;
    }

    @Override
    public boolean isCounted(int vertex) {
        return vertex / Long.SIZE < saved.counted().length && (saved.counted()[vertex / Long.SIZE] >>> vertex & 1) != 0;
    }

    @Override
    public long largest() {
        return largest;
    }

    @Override
    public long bytesHeld() {
        return (long) Integer.BYTES * cells.length + (long) Long.BYTES * saved.counted().length + rows.bytesHeld();
    }
}
