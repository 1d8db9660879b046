package io.tributary.core.internal.changing;

import static io.tributary.core.internal.SmallForests.find;

import io.tributary.core.internal.Capacity;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finds what a batch's deletions have split off, once its inserts have been joined.
 *
 * <p>Both ends of every deleted edge start a breadth-first search. The searches take turns, a few neighbours at a time,
 * and two that meet go on as one. A search that runs out of vertices is <em>closed</em>: it is a component of its own.
 * Searches that are tied by deleted edges form a <em>group</em>, and a group rests once only one of its searches is open.
 *
 * <p>That is enough. A closed search has no edge to anything else, so a group touches the rest of its old component only
 * through its one open search. Any path that used the group's deleted edges can go through that search instead.
 *
 * <p>No vertex is visited twice. A split costs about its smaller side, and an edge on a cycle what it takes for its two
 * searches to meet. In a random graph, k deletions together visit some sqrt(k n) vertices, as their searches meet one
 * another. Unlike the spanning forest of D-Tree (Chen and others, 2022), it needs nothing that inserts, restores and
 * recomputations would have to keep up.
 */
final class SplitSearch {
    private static final int TURN = 32;
    /** What reaching a vertex costs, in neighbours read. */
    private static final int VISIT_COST = 8;

    private static final int NOTHING = -1;

    private final Neighbours neighbours;
    private final Components components;
    private final int[] marks;
    private final int firstMark;

    // For each search: the one that it has merged into, likewise for groups, the open searches of its group, and its
    // queue.
    private final int[] merged;
    private final int[] grouped;
    private final int[] open;
    private final int[] head;
    private final int[] tail;
    private int searches;

    /** Three for each visit: the vertex, the next visit in its queue, and how many neighbours have been read. */
    private int[] visits;

    private final int[] ahead = new int[Neighbours.WARM];
    private int visitCount;
    private long work;

    SplitSearch(Neighbours neighbours, Components components, Walks walks, int removals) {
        this.neighbours = neighbours;
        this.components = components;
        this.firstMark = walks.newMarks(2 * removals);
        this.marks = walks.marks;
        merged = new int[2 * removals];
        grouped = new int[2 * removals];
        open = new int[2 * removals];
        head = new int[2 * removals];
        tail = new int[2 * removals];
        visits = new int[3 * 8 * removals];
    }

    /** Searches, and returns false if that takes more than a budget of neighbours to read. It changes no component. */
    boolean run(Edits edits, long budget) {
        for (int edit = 0; edit < edits.size; edit++) {
            // An edge that has come back splits nothing, and between two hubs a search would take long to find it.
            if (edits.removed(edit) && !neighbours.contains(edits.ends[2 * edit], edits.ends[2 * edit + 1])) {
                tie(searchAt(edits.ends[2 * edit]), searchAt(edits.second(edit)));
            }
        }
        int[] active = IntStream.range(0, searches).toArray();
        for (int count = searches; count > 0; ) {
            int kept = 0;
            for (int next = 0; next < count; ) {
                int first = kept;
                for (; next < count && kept - first < Neighbours.WARM; next++) {
                    if (isDue(active[next])) {
                        ahead[kept - first] = visits[3 * head[active[next]]];
                        active[kept++] = active[next];
                    }
                }
                warm(kept - first);
                for (int i = first; i < kept; i++) {
                    if (isDue(active[i])) {
                        takeTurn(active[i]);
                    }
                }
                if (work > budget) {
                    return false;
                }
            }
            count = kept;
        }
        return true;
    }

    private boolean isDue(int search) {
        return merged[search] == search && head[search] != NOTHING && open[find(grouped, search)] > 1;
    }

    /** Brings what the next turns will read into the cache: the vertices' neighbours, and the marks of the first few. */
    private void warm(int count) {
        neighbours.warm(ahead, 0, count);
        int sum = 0;
        for (int turn = 0; turn < count; turn++) {
            int[] array = neighbours.array(ahead[turn]);
            int start = neighbours.start(ahead[turn]);
            for (int i = start, end = Math.min(start + TURN, neighbours.end(ahead[turn])); i < end; i++) {
                sum += marks[Math.max(0, array[i])];
            }
        }
        neighbours.touched += sum;
    }

    /** Gives each closed search a component of its own, drops the vertices that are gone, and returns the splits. */
    int apply() {
        int[] roots = new int[searches];
        Arrays.fill(roots, Components.NONE);

        IntArrayList closed = new IntArrayList();
        for (int visit = 0; visit < visitCount; visit++) {
            if (head[find(merged, marks[visits[3 * visit]] - firstMark)] == NOTHING) {
                closed.add(visits[3 * visit]);
            }
        }
        components.forEachWarmed(closed.elements(), closed.size(), 1, index -> {
            int vertex = closed.getInt(index);
            int search = find(merged, marks[vertex] - firstMark);
            components.leave(vertex);
            if (neighbours.isAlive(vertex)) {
                roots[search] = roots[search] == Components.NONE ? components.newRoot() : roots[search];
                components.enter(vertex, roots[search]);
            }
        });
        int[] rests = IntStream.range(0, searches)
                .filter(search -> merged[search] == search && head[search] != NOTHING)
                .map(search -> visits[3 * search]) // the first visits are where the searches began
                .toArray();
        components.forEachWarmed(rests, rests.length, 1, index -> components.mendLabel(rests[index]));
        return (int)
                Arrays.stream(roots).filter(root -> root != Components.NONE).count();
    }

    /** The search that starts at a vertex. That of a vertex which is gone is closed from the start. */
    private int searchAt(int vertex) {
        if (marks[vertex] < firstMark) {
            int search = searches++;
            int visit = visit(vertex, search);
            boolean alive = neighbours.isAlive(vertex);
            merged[search] = search;
            grouped[search] = search;
            open[search] = alive ? 1 : 0;
            head[search] = alive ? visit : NOTHING;
            tail[search] = visit;
        }
        return marks[vertex] - firstMark;
    }

    private int visit(int vertex, int search) {
        visits = Capacity.ensure(visits, 3L * visitCount + 3, 0);
        marks[vertex] = firstMark + search;
        visits[3 * visitCount] = vertex;
        visits[3 * visitCount + 1] = NOTHING;
        return visitCount++;
    }

    private void takeTurn(int search) {
        int visit = head[search];
        int vertex = visits[3 * visit];
        int[] array = neighbours.array(vertex);
        int end = neighbours.end(vertex);
        int from = neighbours.start(vertex) + visits[3 * visit + 2];
        int to = Math.min(end, from + TURN);
        for (int i = from; i < to; i++) {
            int neighbour = array[i];
            if (neighbour < 0) {
                continue;
            }
            if (marks[neighbour] < firstMark) {
                int next = visit(neighbour, search);
                enqueue(search, next, next);
            } else {
                meet(search, find(merged, marks[neighbour] - firstMark));
            }
        }
        work += VISIT_COST + to - from;
        visits[3 * visit + 2] += to - from;
        if (to == end) {
            head[search] = visits[3 * visit + 1];
            if (head[search] == NOTHING) {
                open[find(grouped, search)]--;
            }
        }
    }

    /** The other search is open, since a closed one has visited all its neighbours. It may have been resting. */
    private void meet(int search, int other) {
        if (other != search) {
            merged[other] = search;
            enqueue(search, head[other], tail[other]);
            open[tie(search, other)]--;
        }
    }

    private void enqueue(int search, int first, int last) {
        visits[3 * tail[search] + 1] = first;
        tail[search] = last;
    }

    /** Makes one group of those of two searches, and returns it. */
    private int tie(int search, int other) {
        int a = find(grouped, search);
        int b = find(grouped, other);
        if (a != b) {
            grouped[Math.max(a, b)] = Math.min(a, b);
            open[Math.min(a, b)] = open[a] + open[b];
        }
        return Math.min(a, b);
    }
}
