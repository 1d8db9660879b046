package io.tributary.core.internal.engine;

import io.tributary.core.ChangeStats;
import io.tributary.core.Stats;
import io.tributary.core.internal.columns.ComponentColumn;
import io.tributary.core.internal.ids.Entries;
import io.tributary.core.internal.ids.IdTable;
import io.tributary.core.internal.joins.History;
import io.tributary.core.internal.joins.Merges;
import io.tributary.core.internal.snapshot.SnapshotReader;
import io.tributary.core.internal.snapshot.SnapshotWriter;
import it.unimi.dsi.fastutil.ints.IntList;
import org.jspecify.annotations.Nullable;

/**
 * A graph of the vertices that a table has numbered, which applies batches, answers, saves and loads. A component's <em>label</em> is its
 * smallest vertex. A changing graph may number its vertices anew at each update.
 */
public interface Engine {
    /** The label of a number in the table that is no vertex at present. */
    int GONE = -1;

    /**
     * What a batch has done.
     *
     * @param merges the labels that ceased, if they were asked for
     * @param blocked two numbers for each blocked id of an insert: its entry, and the vertex
     */
    record Outcome(Merges merges, IntList blocked) {}

    /** Takes one vertex's assignment. */
    interface AssignmentSink {
        void assign(int vertex, int label);
    }

    /** Applies a batch that fits its kind. Where it has a window or a history, the entries have times, and with the latter are in order. */
    Outcome apply(Entries batch, boolean withMerges);

    /** Copies the arrays that will change, shares those that only grow, and leaves all encoding for later. */
    void save(SnapshotWriter out);

    /** Fills an empty graph, or refuses a snapshot that lacks what it needs. */
    void load(SnapshotReader in);

    /** Its past, if it keeps that. */
    default @Nullable History history() {
        return null;
    }

    boolean hasPaths();

    default ChangeStats changeStats() {
        return new ChangeStats(0, 0, 0, 0, 0);
    }

    IdTable table();

    /** A vertex's label, or {@link #GONE}. */
    int label(int vertex);

    /** The labels of the first {@code count} vertices. */
    default void labels(int[] vertices, int count, int[] labels) {
        for (int i = 0; i < count; i++) {
            labels[i] = label(vertices[i]);
        }
    }

    /** The size of a label's component. */
    int size(int label);

    /** A value of a label's component, by its place in {@link ComponentColumn#allOf}. */
    long column(int label, int column);

    /** Bulk-Query. An end that is negative, or gone, is connected only to an equal end. */
    boolean[] connected(int[] ends, int pairs);

    /** At most that many vertices of a label's component, the label among them. */
    IntList members(int label, int limit);

    /** A chain of edges between two different vertices of one component. */
    IntList path(int src, int dst);

    /** Hands over up to that many assignments that have changed, and returns whether more are left. */
    boolean takeAssignments(int most, AssignmentSink sink);

    /** The edges that limits refused in the last batch, each as its ends, the limit's number, and its ends' labels. */
    IntList refusals();

    Stats stats();

    long bytesHeld();
}
