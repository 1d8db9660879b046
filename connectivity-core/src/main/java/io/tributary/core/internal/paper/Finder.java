package io.tributary.core.internal.paper;

/** A way to find roots in one forest. It may shorten paths, and changes nothing else. */
interface Finder {
    /** The root of one vertex. */
    int find(int vertex);

    /** The roots of the first {@code count} vertices, found in parallel. */
    int[] findAll(int[] vertices, int count);

    /** The bytes that it holds between calls. */
    default long bytesHeld() {
        return 0;
    }
}
