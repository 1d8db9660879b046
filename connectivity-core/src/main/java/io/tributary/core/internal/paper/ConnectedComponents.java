package io.tributary.core.internal.paper;

/** The paper's {@code CC}: the components of a graph that is given whole. */
@FunctionalInterface
interface ConnectedComponents {
    /**
     * For each of the vertices {@code [0, vertices)}, a vertex of its component that is the same for all of that
     * component. {@code ends} holds the edges as pairs, and may be overwritten.
     */
    int[] representatives(int vertices, int[] ends);
}
