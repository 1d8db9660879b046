package io.tributary.core.internal;

import java.util.Arrays;

/** Numbered rows of counts in one array, with a column for each type of id. Without types it holds and does nothing. */
public final class CountRows {
    private final int width;
    private int[] counts = new int[0];

    public CountRows(int width) {
        this.width = width;
    }

    /** Makes room for a row, and sets it to zeros. */
    public void clear(int row) {
        if ((row + 1L) * width > counts.length) {
            counts = Arrays.copyOf(counts, Capacity.grow(counts.length, (row + 1L) * width));
        }
        Arrays.fill(counts, row * width, (row + 1) * width, 0);
    }

    public int get(int row, int column) {
        return counts[row * width + column];
    }

    /** Adds to one count. The column after the last, which is that of ids without a type, is not kept. */
    public void add(int row, int column, int amount) {
        if (column < width) {
            counts[row * width + column] += amount;
        }
    }

    /** Adds the counts of another row. */
    public void addRow(int row, int other) {
        for (int column = 0; column < width; column++) {
            counts[row * width + column] += counts[other * width + column];
        }
    }

    public long bytesHeld() {
        return (long) Integer.BYTES * counts.length;
    }
}
