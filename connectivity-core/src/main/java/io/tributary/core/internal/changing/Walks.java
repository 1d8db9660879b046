package io.tributary.core.internal.changing;

import io.tributary.core.internal.Capacity;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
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
        if (vertices > marks.length) {
            marks = Arrays.copyOf(marks, Capacity.grow(marks.length, vertices));
        }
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
        Int2IntOpenHashMap cameFrom = new Int2IntOpenHashMap();
        IntList[] levels = {IntList.of(src), IntList.of(dst)};
        long[] costs = {breadth(src), breadth(dst)};
        marks[src] = firstMark;
        marks[dst] = firstMark + 1;
        while (!levels[0].isEmpty() && !levels[1].isEmpty()) {
            int side = costs[0] <= costs[1] ? 0 : 1;
            IntList level = levels[side];
            levels[side] = new IntArrayList();
            costs[side] = 0;
            for (int index = 0; index < level.size(); index++) {
                int vertex = level.getInt(index);
                int[] array = neighbours.array(vertex);
                for (int i = neighbours.start(vertex), end = neighbours.end(vertex); i < end; i++) {
                    int neighbour = array[i];
                    if (neighbour >= 0 && marks[neighbour] == firstMark + 1 - side) {
                        return side == 0 ? chain(cameFrom, vertex, neighbour) : chain(cameFrom, neighbour, vertex);
                    }
                    if (neighbour >= 0 && marks[neighbour] < firstMark) {
                        marks[neighbour] = firstMark + side;
                        cameFrom.put(neighbour, vertex);
                        levels[side].add(neighbour);
                        costs[side] += breadth(neighbour);
                    }
                }
            }
        }
        throw new IllegalStateException("two vertices of one component have no path");
    }

    private int breadth(int vertex) {
        return neighbours.end(vertex) - neighbours.start(vertex);
    }

    private static IntList chain(Int2IntOpenHashMap cameFrom, int nearSrc, int nearDst) {
        IntArrayList chain = new IntArrayList();
        for (int vertex = nearSrc; vertex >= 0; vertex = cameFrom.getOrDefault(vertex, -1)) {
            chain.add(vertex);
        }
        IntArrays.reverse(chain.elements(), 0, chain.size());
        for (int vertex = nearDst; vertex >= 0; vertex = cameFrom.getOrDefault(vertex, -1)) {
            chain.add(vertex);
        }
        return chain;
    }
}
