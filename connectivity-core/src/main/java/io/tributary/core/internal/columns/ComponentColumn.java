package io.tributary.core.internal.columns;

import io.tributary.core.internal.ids.IdStore;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A number that each component has, and that follows from its vertices. By default it is a sum. It is never saved but in a shard,
 * since a restore can work it out again.
 */
@FunctionalInterface
public interface ComponentColumn {
    /** The number of vertices. */
    ComponentColumn SIZE = vertex -> 1;

    /** The value of a component that is this vertex alone. Threads may ask at once. */
    long of(int vertex);

    /** Whether every value fits 32 bits. A table of only such columns takes half the heap. */
    default boolean isNarrow() {
        return false;
    }

    /** The value of no vertices. */
    default long empty() {
        return 0;
    }

    /** The value of two components as one. The order of merges must not matter. */
    default long merge(long one, long other) {
        return one + other;
    }

    /** What is left of a value when a part leaves. Only a changing graph asks. */
    default long remove(long whole, long part) {
        return whole - part;
    }

    /** The columns of every graph of these ids: how many ids it has of each type, by rank. */
    static List<ComponentColumn> allOf(IdStore ids) {
        return IntStream.range(0, ids.types())
                .<ComponentColumn>mapToObj(rank -> new TypeCount(ids, rank))
                .toList();
    }

    /** How many ids of one type. */
    record TypeCount(IdStore ids, int rank) implements ComponentColumn {
        @Override
        public long of(int vertex) {
            return ids.rank(vertex) == rank ? 1 : 0;
        }

        @Override
        public boolean isNarrow() {
            return true;
        }
    }
}
