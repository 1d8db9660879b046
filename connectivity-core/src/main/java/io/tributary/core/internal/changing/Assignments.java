package io.tributary.core.internal.changing;

import io.tributary.core.internal.Capacity;
import io.tributary.core.internal.VertexSet;
import io.tributary.core.internal.engine.Engine;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The vertices whose assignments have changed and have not been taken.
 *
 * <p>Edits only mark their ends. The changed vertices are found when somebody asks for them, so a component that gets another
 * label many times in between is walked once. Every connected stretch of vertices that has another label by then holds a marked
 * vertex. So walks from those, through vertices whose labels differ, find them all, and cost no more than what changed.
 */
final class Assignments {
    private final Components components;
    private final Walks walks;

    final VertexSet unsent = new VertexSet();
    /** These go first, so that no snapshot need hold their ids. */
    final VertexSet erased = new VertexSet();

    /** The unsent vertices for which the taker has no row, so that nothing is owed once they are gone. */
    private final VertexSet withoutRow = new VertexSet();

    /** The ends of the edits since the last {@link #catchUp}. */
    private final VertexSet touched = new VertexSet();

    /** Each vertex's label at the last {@link #catchUp}. */
    private int[] labels = new int[0];

    Assignments(Components components, Walks walks) {
        this.components = components;
        this.walks = walks;
    }

    void growTo(int vertices) {
        labels = Capacity.ensure(labels, vertices, Engine.GONE);
    }

    /** Starts on a graph that was loaded: with the vertices that were unsent then, or with all if it kept none. */
    void start(int vertices, int @Nullable [] unsentThen) {
        for (int vertex = 0; vertex < vertices; vertex++) {
            labels[vertex] = components.label(vertex);
            if (unsentThen == null && labels[vertex] != Engine.GONE) {
                unsent.add(vertex);
            }
        }
        if (unsentThen != null) {
            Arrays.stream(unsentThen).forEach(unsent::add);
        }
    }

    /** Takes over what else was known of the vertices before they were numbered anew. */
    void inherit(Assignments earlier, int[] earlierNumbers) {
        for (int vertex = 0; vertex < earlierNumbers.length; vertex++) {
            if (earlier.erased.contains(earlierNumbers[vertex])) {
                erased.add(vertex);
            }
            if (earlier.withoutRow.contains(earlierNumbers[vertex])) {
                withoutRow.add(vertex);
            }
        }
    }

    /** Marks the ends of edits that have been applied. */
    void follow(Edits edits) {
        for (int edit = 0; edit < edits.size; edit++) {
            if ((edits.kinds[edit] & Edits.IDLE) == 0) {
                touched.add(edits.ends[2 * edit]);
                touched.add(edits.second(edit));
            }
        }
    }

    /** Adds each vertex whose label has changed to the unsent ones. The components must be up to date. */
    void catchUp() {
        while (touched.size() > 0) {
            int end = touched.take();
            int label = components.label(end);
            if (labels[end] != label) {
                IntList changed = walks.reach(end, Integer.MAX_VALUE, vertex -> labels[vertex] != label);
                for (int i = 0; i < changed.size(); i++) {
                    relabel(changed.getInt(i), label);
                }
            }
        }
    }

    private void relabel(int vertex, int label) {
        if (labels[vertex] == Engine.GONE && !unsent.contains(vertex)) {
            withoutRow.add(vertex);
        }
        labels[vertex] = label;
        unsent.add(vertex);
    }

    /** Whether a snapshot must keep the id of a vertex that is gone. */
    boolean isToBeSaved(int vertex) {
        return unsent.contains(vertex) && !erased.contains(vertex);
    }

    /** Whether the taker still has a row for a vertex that is gone. */
    boolean isOwed(int vertex) {
        return unsent.contains(vertex) && !withoutRow.contains(vertex);
    }

    boolean take(int most, Engine.AssignmentSink sink) {
        catchUp();
        while (erased.size() > 0) {
            int vertex = erased.take();
            if (unsent.contains(vertex)) {
                unsent.remove(vertex);
                withoutRow.remove(vertex);
                sink.assign(vertex, labels[vertex]);
            }
        }
        for (int count = Math.min(most, unsent.size()); count > 0; count--) {
            int vertex = unsent.take();
            if (labels[vertex] != Engine.GONE || !withoutRow.contains(vertex)) {
                sink.assign(vertex, labels[vertex]);
            }
            withoutRow.remove(vertex);
        }
        return unsent.size() > 0;
    }

    long bytesHeld() {
        return (long) Integer.BYTES * labels.length
                + unsent.bytesHeld()
                + erased.bytesHeld()
                + withoutRow.bytesHeld()
                + touched.bytesHeld();
    }
}
