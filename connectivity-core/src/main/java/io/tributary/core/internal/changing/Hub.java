package io.tributary.core.internal.changing;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;

/** The neighbours of a vertex that has many: a hash set with linear probing, whose slots can be walked by index. */
final class Hub {
    static final int EMPTY = -2;

    private static final int SHORTEST = 64;

    /** With one hash for all, filling a set in another's order would take quadratic time. */
    private final int seed = ThreadLocalRandom.current().nextInt();

    int[] slots = empty(SHORTEST);
    int size;

    boolean contains(int neighbour) {
        return slots[find(neighbour)] == neighbour;
    }

    boolean add(int neighbour) {
        int position = find(neighbour);
        if (slots[position] == neighbour) {
            return false;
        }
        slots[position] = neighbour;
        if (++size > slots.length / 4 * 3) {
            resize(2 * slots.length);
        }
        return true;
    }

    boolean remove(int neighbour) {
        int hole = find(neighbour);
        if (slots[hole] != neighbour) {
            return false;
        }
        int mask = slots.length - 1;
        for (int next = (hole + 1) & mask; slots[next] != EMPTY; next = (next + 1) & mask) {
            if (((next - home(slots[next])) & mask) >= ((next - hole) & mask)) { // its search passes the hole
                slots[hole] = slots[next];
                hole = next;
            }
        }
        slots[hole] = EMPTY;
        if (--size < slots.length / 8 && slots.length > SHORTEST) {
            resize(slots.length / 2);
        }
        return true;
    }

    private int home(int neighbour) {
        return HashCommon.murmurHash3(neighbour ^ seed) & (slots.length - 1);
    }

    private int find(int neighbour) {
        int position = home(neighbour);
        while (slots[position] != EMPTY && slots[position] != neighbour) {
            position = (position + 1) & (slots.length - 1);
        }
        return position;
    }

    private void resize(int length) {
        int[] old = slots;
        slots = empty(length);
        for (int neighbour : old) {
            if (neighbour != EMPTY) {
                slots[find(neighbour)] = neighbour;
            }
        }
    }

    private static int[] empty(int length) {
        int[] slots = new int[length];
        Arrays.fill(slots, EMPTY);
        return slots;
    }
}
