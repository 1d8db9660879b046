package io.tributary.core.internal.columns;

import io.tributary.core.internal.Capacity;
import java.util.List;

/** Numbered rows in one array, each with a value for every {@link ComponentColumn}. Without columns it holds and does nothing. */
public final class ColumnTable {
    /** For the methods that also take a vertex: the row of a component that is that vertex alone, which is not stored. */
    public static final int LONE = 0;

    private final ComponentColumn[] columns;
    private final int width;
    private final boolean narrow;

    // Only one of these is used.
    private int[] narrowValues = new int[0];
    private long[] values;

    public ColumnTable(List<ComponentColumn> columns) {
        this(columns, new long[0]);
    }

    /** A table that takes over rows which lie end to end. Some column must not be narrow, unless there are no rows. */
    public ColumnTable(List<ComponentColumn> columns, long[] values) {
        this.columns = columns.toArray(ComponentColumn[]::new);
        this.width = columns.size();
        this.narrow = columns.stream().allMatch(ComponentColumn::isNarrow);
        this.values = values;
    }

    public int width() {
        return width;
    }

    /** Makes room for a row, and gives it the values of no vertices. */
    public void clear(int row) {
        narrowValues = Capacity.ensure(narrowValues, narrow ? (row + 1L) * width : 0, 0);
        values = Capacity.ensure(values, narrow ? 0 : (row + 1L) * width);
        for (int column = 0; column < width; column++) {
            set(row, column, columns[column].empty());
        }
    }

    public long get(int row, int column) {
        return narrow ? narrowValues[row * width + column] : values[row * width + column];
    }

    private void set(int row, int column, long value) {
        if (narrow) {
            narrowValues[row * width + column] = (int) value;
        } else {
            values[row * width + column] = value;
        }
    }

    /** A value of the component that has this row and vertex. */
    public long get(int row, int vertex, int column) {
        return row == LONE ? columns[column].of(vertex) : get(row, column);
    }

    public void merge(int row, int column, long value) {
        set(row, column, columns[column].merge(get(row, column), value));
    }

    /** Merges another stored row into a row. */
    public void addRow(int row, int other) {
        for (int column = 0; column < width; column++) {
            merge(row, column, get(other, column));
        }
    }

    /** Merges into a row the component that has another row and this vertex. */
    public void addComponent(int row, int other, int vertex) {
        for (int column = 0; column < width; column++) {
            merge(row, column, get(other, vertex, column));
        }
    }

    public void addVertex(int row, int vertex) {
        addComponent(row, LONE, vertex);
    }

    public void removeVertex(int row, int vertex) {
        for (int column = 0; column < width; column++) {
            set(row, column, columns[column].remove(get(row, column), columns[column].of(vertex)));
        }
    }

    public long bytesHeld() {
        return (long) Long.BYTES * values.length + (long) Integer.BYTES * narrowValues.length;
    }
}
