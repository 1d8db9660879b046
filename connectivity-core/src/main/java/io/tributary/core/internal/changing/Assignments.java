package io.tributary.core.internal.changing;

import io.tributary.core.internal.Capacity;
import io.tributary.core.internal.VertexSet;
import io.tributary.core.internal.ids.Engine;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The vertices whose assignments have changed and have not been taken. Every connected stretch of vertices that a batch
 * gives another label holds an end of one of its edits. So walks from those ends, through vertices whose labels differ,
 * find them all, and cost no more than what changed.
 */
final class Assignments {
    private final Components components;
    private final Walks walks;

    final VertexSet unsent = new VertexSet();
    /** These go first, so that no snapshot need hold their ids. */
    final VertexSet erased = new VertexSet();

    /** Each vertex's label after the last batch. */
    private int[] labels = new int[0];

    Assignments(Components components, Walks walks) {
        this.components = components;
        this.walks = walks;
    }

    void growTo(int vertices) {
        int known = labels.length;
        if (vertices > known) {
            labels = Arrays.copyOf(labels, Capacity.grow(known, vertices));
            Arrays.fill(labels, known, labels.length, Engine.GONE);
        }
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

    /** Is told of a batch, once the components are up to date. */
    void follow(Edits edits) {
        for (int edit = 0; edit < edits.size; edit++) {
            if ((edits.kinds[edit] & Edits.IDLE) == 0) {
                follow(edits.ends[2 * edit]);
                follow(edits.second(edit));
            }
        }
    }

    private void follow(int end) {
        int label = components.label(end);
        if (labels[end] != label) {
            IntList changed = walks.reach(end, Integer.MAX_VALUE, vertex -> labels[vertex] != label);
            for (int i = 0; i < changed.size(); i++) {
                labels[changed.getInt(i)] = label;
                unsent.add(changed.getInt(i));
            }
        }
    }

    boolean take(int most, Engine.AssignmentSink sink) {
        while (erased.size() > 0) {
            int vertex = erased.take();
            if (unsent.contains(vertex)) {
                unsent.remove(vertex);
                sink.assign(vertex, labels[vertex]);
            }
        }
        for (int count = Math.min(most, unsent.size()); count > 0; count--) {
            int vertex = unsent.take();
            sink.assign(vertex, labels[vertex]);
        }
        return unsent.size() > 0;
    }

    long bytesHeld() {
        return (long) Integer.BYTES * labels.length + unsent.bytesHeld() + erased.bytesHeld();
    }
}
