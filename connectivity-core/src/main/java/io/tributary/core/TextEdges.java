package io.tributary.core;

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
        int before = ends.size();
        try {
            ends.addUtf8(utf8, srcFrom, srcTo - srcFrom);
            ends.addUtf8(utf8, dstFrom, dstTo - dstFrom);
        } catch (RuntimeException e) {
            ends.truncate(before);
            throw e;
        }
        return this;
    }
}
