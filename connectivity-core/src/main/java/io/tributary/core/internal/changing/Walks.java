package io.tributary.core.internal.changing;

import io.tributary.core.internal.Capacity;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.function.IntPredicate;

/** Breadth-first walks over the neighbour sets, and the marks that tell where a walk has been. */
final class Walks {
    private final Neighbours neighbours;

    /** A walk uses marks above all earlier ones, so none has to be wiped. */
    int[] marks = new int[0];

    private int nextMark = 1;

    Walks(Neighbours neighbours) {
        this.neighbours = neighbours;
    }

    void growTo(int vertices) {
        marks = Capacity.ensure(marks, vertices, 0);
    }

    /** Returns the first of that many marks, each greater than any that a vertex has. */
    int newMarks(int count) {
        if (count > Integer.MAX_VALUE - nextMark) {
            Arrays.fill(marks, 0);
            nextMark = 1;
        }
        nextMark += count;
        return nextMark - count;
    }

    /** A vertex and those that can be reached from it through wanted ones, up to a limit. Each is tested once at most. */
    IntArrayList reach(int start, int limit, IntPredicate wanted) {
        int mark = newMarks(1);
        IntArrayList found = new IntArrayList();
        found.add(start);
        marks[start] = mark;
        for (int next = 0; next < found.size() && found.size() < limit; next++) {
            int vertex = found.getInt(next);
            int[] array = neighbours.array(vertex);
            for (int i = neighbours.start(vertex), end = neighbours.end(vertex); i < end && found.size() < limit; i++) {
                int neighbour = array[i];
                if (neighbour >= 0 && marks[neighbour] != mark) {
                    marks[neighbour] = mark;
                    if (wanted.test(neighbour)) {
                        found.add(neighbour);
                    }
                }
            }
        }
        return found;
    }

    /** A shortest chain between two vertices of one component. It searches from both, a level of the cheaper at a time. */
    IntList path(int src, int dst) {
        int firstMark = newMarks(2);
        Search[] searches = {new Search(src, firstMark), new Search(dst, firstMark + 1)};
        while (searches[0].isOpen() && searches[1].isOpen()) {
            int side = searches[0].cost <= searches[1].cost ? 0 : 1;
            int met = searches[side].expand(firstMark);
            if (met >= 0) {
                IntArrayList chain =
                        searches[0].trail(side == 0 ? searches[0].next : searches[0].reached.lastIndexOf(met));
                IntArrays.reverse(chain.elements(), 0, chain.size());
                chain.addAll(searches[1].trail(side == 1 ? searches[1].next : searches[1].reached.lastIndexOf(met)));
                return chain;
            }
        }
        throw new IllegalStateException("two vertices of one component have no path");
    }

    /** The search for a path from one of its ends. */
    private final class Search {
        private final int mark;
        private final IntArrayList reached = new IntArrayList();

        /** For each vertex that was reached, the place in that list of the one before it. */
        private final IntArrayList cameFrom = new IntArrayList();

        /** The place of the first vertex whose neighbours have not been read. */
        private int next;

        /** The neighbours that the next level has to read. */
        private long cost;

        Search(int start, int mark) {
            this.mark = mark;
            reach(start, -1);
        }

        boolean isOpen() {
            return next < reached.size();
        }

        /** Reads one level, and stops at a neighbour that the other search has reached. Returns that, or -1. */
        int expand(int firstMark) {
            cost = 0;
            for (int levelEnd = reached.size(); next < levelEnd; next++) {
                int vertex = reached.getInt(next);
                int[] array = neighbours.array(vertex);
                for (int i = neighbours.start(vertex), end = neighbours.end(vertex); i < end; i++) {
                    if (array[i] >= 0 && marks[array[i]] != mark) {
                        if (marks[array[i]] >= firstMark) {
                            return array[i];
                        }
                        reach(array[i], next);
                    }
                }
            }
            return -1;
        }

        private void reach(int vertex, int from) {
            marks[vertex] = mark;
            reached.add(vertex);
            cameFrom.add(from);
            cost += neighbours.end(vertex) - neighbours.start(vertex);
        }

        /** The chain from the vertex at a place back to the start. */
        IntArrayList trail(int place) {
            IntArrayList trail = new IntArrayList();
            for (int at = place; at >= 0; at = cameFrom.getInt(at)) {
                trail.add(reached.getInt(at));
            }
            return trail;
        }
    }
}
