package io.tributary.core;

import java.util.Arrays;

/** A batch of edges between text ids. */
public final class TextEdges extends EdgeBatch<String> {
    /** An empty batch. */
    public TextEdges() {
        super(IdType.TEXT);
    }

    /**
     * Appends the edge between {@code utf8[srcFrom, srcTo)} and {@code utf8[dstFrom, dstTo)} without making strings.
     * The caller vouches that both are valid UTF-8.
     *
     * @throws IllegalArgumentException if an id is too long; then nothing is added
     */
    public TextEdges addUtf8(byte[] utf8, int srcFrom, int srcTo, int dstFrom, int dstTo) {
        return addUtf8(utf8, srcFrom, srcTo, utf8, dstFrom, dstTo);
    }

    /** The same for ids that lie in two arrays. */
    public TextEdges addUtf8(byte[] src, int srcFrom, int srcTo, byte[] dst, int dstFrom, int dstTo) {
        int before = ends.size();
        try {
            ends.addUtf8(src, srcFrom, srcTo - srcFrom);
            ends.addUtf8(dst, dstFrom, dstTo - dstFrom);
        } catch (RuntimeException e) {
            ends.truncate(before);
            throw e;
        }
        return this;
    }

    /**
     * As {@link #addEvent}, for ids that lie end to end in an array, without making strings. The caller vouches that they are
     * valid UTF-8.
     *
     * @param bounds where each id starts, and after that where the last ends
     * @param count how many ids there are, at least 1
     */
    public TextEdges addEventUtf8(byte[] utf8, int[] bounds, int count) {
        int first = size();
        try {
            for (int id = 1; id < count; id++) {
                if (!isRepeat(utf8, bounds, id)) {
                    addUtf8(utf8, bounds[0], bounds[1], bounds[id], bounds[id + 1]);
                }
            }
            if (size() == first) {
                addUtf8(utf8, bounds[0], bounds[1], bounds[0], bounds[1]);
            }
        } catch (RuntimeException e) {
            truncate(first);
            throw e;
        }
        endEvent(first);
        return this;
    }

    private static boolean isRepeat(byte[] utf8, int[] bounds, int id) {
        for (int other = 0; other < id; other++) {
            if (Arrays.equals(utf8, bounds[other], bounds[other + 1], utf8, bounds[id], bounds[id + 1])) {
                return true;
            }
        }
        return false;
    }
}
