package io.tributary.core.internal;

/** The total order that names a component after its smallest vertex. Safe to call from many threads at once. */
@FunctionalInterface
public interface VertexOrder {
    /** Dense vertices by value. */
    VertexOrder NATURAL = Math::min;

    /** Whichever of the two comes first. */
    int smaller(int a, int b);
}
