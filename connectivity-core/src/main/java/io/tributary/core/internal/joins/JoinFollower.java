package io.tributary.core.internal.joins;

import io.tributary.core.internal.ids.Entries;
import io.tributary.core.internal.snapshot.SnapshotWriter;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;

/** An optional part of a growing graph, which is told of each batch's joins. A graph without any takes the fastest way. */
public interface JoinFollower {
    /** How much a follower must be told. Each level includes those before it, and costs more. */
    enum Detail {
        /** The labels that ceased. */
        MERGES,
        /** Also an edge for each join. */
        LINKS,
        /** Also which entries joined, when they are taken one at a time. */
        ORDER
    }

    /**
     * What one batch has joined. A part that no follower has asked for may be empty.
     *
     * @param batch the batch
     * @param ends the vertices of its entries, two for each
     * @param vertices how many vertices the graph has now
     * @param merges the labels that ceased
     * @param links the ends of one edge for each join
     * @param joining the entries that joined two components, in order
     * @param refused the entries that a limit has refused
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Joins(
            Entries batch, int[] ends, int vertices, Merges merges, int[] links, IntList joining, BitSet refused) {}

    default Detail needs() {
        return Detail.MERGES;
    }

    void follow(Joins joins);

    /** Writes its flag and its sections, unless a restore can work it out again. */
    default void save(SnapshotWriter out) {}

    long bytesHeld();
}
