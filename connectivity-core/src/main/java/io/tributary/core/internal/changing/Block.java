package io.tributary.core.internal.changing;

import io.tributary.core.internal.Capacity;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The neighbour sets of {@link #VERTICES} vertices in a row. That is few enough to stay in a core's cache while it works
 * on them, and blocks share nothing, so each can go to another thread.
 *
 * <p>A short set is a list in the block's pool, and a long one a {@link Hub}. A list that outgrows its place moves to the
 * end of the pool. When that is full, all lists are copied to a new one, so there are no free lists to keep.
 *
 * <pre>
 * a vertex's header: bits 31-12                   11-6        5-0
 * a list             where it starts in the pool  its room    its length
 * a hub              which one                    0           63
 * </pre>
 */
final class Block {
    static final int BITS = 13;
    static final int VERTICES = 1 << BITS;

    private static final int LONGEST_LIST = 32;
    private static final int FIELD = 63;
    private static final int HUB = FIELD;

    private final int first;
    private final List<@Nullable Hub> hubs = new ArrayList<>();
    private final IntArrayList freeHubs = new IntArrayList();
    private int[] headers = new int[0];
    private int[] pool = new int[1];
    private int used;

    /** The pairs whose greater end is here. */
    int pairs;

    Block(int first) {
        this.first = first;
    }

    void growTo(int count) {
        if (count > headers.length) {
            headers = Arrays.copyOf(headers, Math.min(VERTICES, Capacity.grow(headers.length, count)));
        }
    }

    int[] array(int vertex) {
        return isHub(headers[vertex]) ? hub(headers[vertex]).slots : pool;
    }

    int start(int vertex) {
        return isHub(headers[vertex]) ? 0 : place(headers[vertex]);
    }

    int end(int vertex) {
        int header = headers[vertex];
        return isHub(header) ? hub(header).slots.length : place(header) + (header & FIELD);
    }

    /** Reads the pool where a list starts. */
    int touch(int start) {
        return pool[Math.min(start, pool.length - 1)];
    }

    boolean isEmpty(int vertex) {
        return (headers[vertex] & FIELD) == 0;
    }

    boolean contains(int vertex, int neighbour) {
        int header = headers[vertex];
        return isHub(header) ? hub(header).contains(neighbour) : indexOf(header, neighbour) >= 0;
    }

    /** Returns whether that changed the set. */
    boolean edit(int vertex, int neighbour, boolean adding) {
        boolean changed = adding ? add(vertex, neighbour) : remove(vertex, neighbour);
        if (changed && neighbour <= first + vertex) {
            pairs += adding ? 1 : -1;
        }
        return changed;
    }

    private boolean add(int vertex, int neighbour) {
        int header = headers[vertex];
        if (isHub(header)) {
            return hub(header).add(neighbour);
        }
        int length = header & FIELD;
        if (indexOf(header, neighbour) >= 0) {
            return false;
        }
        if (length == LONGEST_LIST) {
            return makeHub(vertex).add(neighbour);
        }
        if (length == room(header)) {
            move(vertex, Math.min(LONGEST_LIST, length + Math.max(2, length / 2)));
        }
        pool[place(headers[vertex]++) + length] = neighbour;
        return true;
    }

    private boolean remove(int vertex, int neighbour) {
        int header = headers[vertex];
        if (isHub(header)) {
            boolean removed = hub(header).remove(neighbour);
            if (hub(header).size <= LONGEST_LIST / 2) {
                makeList(vertex);
            }
            return removed;
        }
        int index = indexOf(header, neighbour);
        if (index >= 0) {
            pool[index] = pool[place(header) + (--headers[vertex] & FIELD)];
        }
        return index >= 0;
    }

    private int indexOf(int header, int neighbour) {
        int start = place(header);
        for (int i = start; i < start + (header & FIELD); i++) {
            if (pool[i] == neighbour) {
                return i;
            }
        }
        return -1;
    }

    private void move(int vertex, int room) {
        if (room > pool.length - used) {
            repack(null);
        }
        int length = headers[vertex] & FIELD;
        System.arraycopy(pool, place(headers[vertex]), pool, used, length);
        headers[vertex] = header(used, room, length);
        used += room;
    }

    /** Whether so many additions are better made after one {@link #repack} that gives each list its room. */
    boolean isWorthRepackingFor(int additions) {
        return additions > (used + headers.length) / 8;
    }

    /** Copies the lists to a new pool: with room for the additions that each vertex is about to get, or for any. */
    void repack(int @Nullable [] additions) {
        int total = 0;
        for (int vertex = 0; vertex < headers.length; vertex++) {
            total += roomAfterRepack(vertex, additions);
        }
        int[] old = pool;
        pool = new int[total + LONGEST_LIST + (additions == null ? (total + headers.length) / 4 : 0)];
        used = 0;
        for (int vertex = 0; vertex < headers.length; vertex++) {
            int header = headers[vertex];
            if (!isHub(header)) {
                int room = roomAfterRepack(vertex, additions);
                for (int i = 0; i < (header & FIELD); i++) { // too few for arraycopy to pay
                    pool[used + i] = old[place(header) + i];
                }
                headers[vertex] = header(used, room, header & FIELD);
                used += room;
            }
        }
    }

    private int roomAfterRepack(int vertex, int @Nullable [] additions) {
        int header = headers[vertex];
        int length = header & FIELD;
        if (isHub(header)) {
            return 0;
        }
        return additions == null
                ? Math.min(room(header), length + Math.min(length, 2))
                : Math.min(LONGEST_LIST, length + additions[vertex]);
    }

    private Hub makeHub(int vertex) {
        Hub hub = new Hub();
        for (int i = start(vertex); i < end(vertex); i++) {
            hub.add(pool[i]);
        }
        if (freeHubs.isEmpty()) {
            freeHubs.add(hubs.size());
            hubs.add(null);
        }
        headers[vertex] = header(freeHubs.popInt(), 0, HUB);
        hubs.set(place(headers[vertex]), hub);
        return hub;
    }

    private void makeList(int vertex) {
        Hub hub = hub(headers[vertex]);
        hubs.set(place(headers[vertex]), null);
        freeHubs.add(place(headers[vertex]));
        headers[vertex] = 0;
        for (int neighbour : hub.slots) {
            if (neighbour != Hub.EMPTY) {
                add(vertex, neighbour);
            }
        }
    }

    /** Writes each of its {@link #pairs}, the greater end first. */
    void copyPairs(int[] ends, int at) {
        int next = at;
        int last = at + 2 * pairs;
        for (int vertex = 0; next < last; vertex++) {
            int[] array = array(vertex);
            for (int i = start(vertex), end = end(vertex); i < end && next < last; i++) {
                // Without a branch, which would be mispredicted half the time: a pair that is not wanted is
                // overwritten.
                ends[next] = first + vertex;
                ends[next + 1] = array[i];
                next += ((array[i] - (first + vertex) - 1) & (Hub.EMPTY - array[i])) >>> 31 << 1;
            }
        }
    }

    long bytesHeld() {
        long ints = headers.length + (long) pool.length;
        for (Hub hub : hubs) {
            ints += hub == null ? 0 : hub.slots.length;
        }
        return Integer.BYTES * ints;
    }

    private Hub hub(int header) {
        return Objects.requireNonNull(hubs.get(place(header)));
    }

    private static int header(int place, int room, int length) {
        return place << 12 | room << 6 | length;
    }

    private static boolean isHub(int header) {
        return (header & FIELD) == HUB;
    }

    private static int place(int header) {
        return header >>> 12;
    }

    private static int room(int header) {
        return header >>> 6 & FIELD;
    }
}
