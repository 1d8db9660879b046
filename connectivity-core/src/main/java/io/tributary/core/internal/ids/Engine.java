package io.tributary.core.internal.ids;

import io.tributary.core.Stats;
import io.tributary.core.internal.Workers;
import it.unimi.dsi.fastutil.ints.IntList;

/**
 * What both kinds of graph can say of the vertices that their table has numbered. A component's <em>label</em> is its
 * smallest vertex. A changing graph may number its vertices anew at each update.
 */
public interface Engine {
    /** The label of a number in the table that is no vertex at present. */
    int GONE = -1;

    /** Hears of one vertex's assignment. */
    interface AssignmentSink {
        void assign(int vertex, int label);
    }

    Workers workers();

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

    /** How many ids of a type a label's component holds. */
    int count(int label, int rank);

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
