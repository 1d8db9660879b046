package io.tributary.core.internal.shard;

import io.tributary.core.internal.Capacity;
import io.tributary.core.internal.ids.IdStore;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** The weights of a shard's components, a row for each. Row 0 stands for any lone vertex that no earlier shard has. */
final class Rows {
    static final int LONE = 0;

    final int width;

    private final IdStore ids;
    private final IntArrayList free = new IntArrayList();
    private long[] values;
    private int count;

    Rows(IdStore ids) {
        this(ids, new long[1 + ids.types()]);
    }

    /** Takes over what {@link #toArray} gave. */
    Rows(IdStore ids, long[] values) {
        this.ids = ids;
        this.width = 1 + ids.types();
        this.values = values;
        this.count = values.length / width;
    }

    long size(int row) {
        return row == LONE ? 1 : values[row * width];
    }

    /** A part of the weight of the component with this row and label. */
    long get(int row, int label, int column) {
        if (row != LONE) {
            return values[row * width + column];
        }
        return column == 0 || column == 1 + ids.rank(label) ? 1 : 0;
    }

    void add(int row, int column, long amount) {
        values[row * width + column] += amount;
    }

    /** A row of zeros. */
    int take() {
        if (!free.isEmpty()) {
            int row = free.popInt();
            Arrays.fill(values, row * width, (row + 1) * width, 0);
            return row;
        }
        if ((count + 1L) * width > values.length) {
            values = Arrays.copyOf(values, Capacity.grow(values.length, (count + 1L) * width));
        }
        return count++;
    }

    void release(int row) {
        if (row != LONE) {
            free.add(row);
        }
    }

    /** The rows that are in use, and no others. Each root's cell becomes the complement of its row there. */
    long[] toArray(int[] cells, int[] rowOf) {
        long[] packed = new long[(count - free.size()) * width];
        int last = LONE;
        for (int vertex = 0; vertex < cells.length; vertex++) {
            if (cells[vertex] < 0 && rowOf[vertex] != LONE) {
                System.arraycopy(values, rowOf[vertex] * width, packed, ++last * width, width);
                cells[vertex] = ~last;
            }
        }
        return packed;
    }

    long bytesHeld() {
        return (long) Long.BYTES * values.length + (long) Integer.BYTES * free.elements().length;
    }
}
