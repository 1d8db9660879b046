package io.tributary.core.internal.changing;

import io.tributary.core.internal.Capacity;
import it.unimi.dsi.fastutil.Hash;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.function.IntConsumer;

/** The holds that keys have on pairs. Each is numbered, and is in a list of its key's and a doubly linked one of its pair's. */
final class KeyedHolds {
    static final int NONE = -1;

    private final boolean timed;
    private final Long2IntOpenHashMap firstOnPair = new Long2IntOpenHashMap();
    private int[] firstOfKey = new int[0];

    // For each hold. One that has ended has no key, and waits in a list of its own to be used again.
    private long[] pairs = new long[0];
    private long[] times = new long[0];
    private int[] keys = new int[0];
    private int[] nextOfKey = new int[0];
    private int[] nextOnPair = new int[0];
    private int[] previousOnPair = new int[0];

    private int numbered;
    private int firstFree = NONE;
    private int size;
    private int heldKeys;

    KeyedHolds(boolean timed) {
        this.timed = timed;
        firstOnPair.defaultReturnValue(NONE);
    }

    void growTo(int keyCount) {
        firstOfKey = Capacity.ensure(firstOfKey, keyCount, NONE);
    }

    int size() {
        return size;
    }

    /** How many keys hold something. */
    int keys() {
        return heldKeys;
    }

    int firstOf(int key) {
        return firstOfKey[key];
    }

    int nextOfKey(int hold) {
        return nextOfKey[hold];
    }

    int firstOn(long pair) {
        return firstOnPair.get(pair);
    }

    boolean isLive(int hold) {
        return keys[hold] != NONE;
    }

    int key(int hold) {
        return keys[hold];
    }

    long pair(int hold) {
        return pairs[hold];
    }

    long time(int hold) {
        return timed ? times[hold] : 0;
    }

    void seenAt(int hold, long time) {
        if (timed) {
            times[hold] = Math.max(times[hold], time);
        }
    }

    int find(int key, long pair) {
        int hold = firstOfKey[key];
        while (hold != NONE && pairs[hold] != pair) {
            hold = nextOfKey[hold];
        }
        return hold;
    }

    int add(int key, long pair, long time) {
        int hold = newHold();
        pairs[hold] = pair;
        keys[hold] = key;
        if (timed) {
            times[hold] = time;
        }
        heldKeys += firstOfKey[key] == NONE ? 1 : 0;
        nextOfKey[hold] = firstOfKey[key];
        firstOfKey[key] = hold;
        previousOnPair[hold] = NONE;
        nextOnPair[hold] = firstOnPair.put(pair, hold);
        if (nextOnPair[hold] != NONE) {
            previousOnPair[nextOnPair[hold]] = hold;
        }
        size++;
        return hold;
    }

    private int newHold() {
        if (firstFree != NONE) {
            int hold = firstFree;
            firstFree = nextOfKey[hold];
            return hold;
        }
        if (numbered == pairs.length) {
            int length = Capacity.grow(numbered, numbered + 1L);
            pairs = Arrays.copyOf(pairs, length);
            times = Arrays.copyOf(times, timed ? length : 0);
            keys = Arrays.copyOf(keys, length);
            nextOfKey = Arrays.copyOf(nextOfKey, length);
            nextOnPair = Arrays.copyOf(nextOnPair, length);
            previousOnPair = Arrays.copyOf(previousOnPair, length);
        }
        return numbered++;
    }

    /** Ends a hold, and returns its pair. */
    long remove(int hold) {
        leavePair(hold);
        int key = keys[hold];
        if (firstOfKey[key] == hold) {
            firstOfKey[key] = nextOfKey[hold];
            heldKeys -= firstOfKey[key] == NONE ? 1 : 0;
        } else {
            int before = firstOfKey[key];
            while (nextOfKey[before] != hold) {
                before = nextOfKey[before];
            }
            nextOfKey[before] = nextOfKey[hold];
        }
        keys[hold] = NONE;
        nextOfKey[hold] = firstFree;
        firstFree = hold;
        size--;
        return pairs[hold];
    }

    private void leavePair(int hold) {
        if (nextOnPair[hold] != NONE) {
            previousOnPair[nextOnPair[hold]] = previousOnPair[hold];
        }
        if (previousOnPair[hold] != NONE) {
            nextOnPair[previousOnPair[hold]] = nextOnPair[hold];
        } else if (nextOnPair[hold] != NONE) {
            firstOnPair.put(pairs[hold], nextOnPair[hold]);
        } else {
            firstOnPair.remove(pairs[hold]);
        }
    }

    /** Hands over every hold, key by key. */
    void forEach(IntConsumer action) {
        for (int first : firstOfKey) {
            for (int hold = first; hold != NONE; hold = nextOfKey[hold]) {
                action.accept(hold);
            }
        }
    }

    long bytesHeld() {
        return 12L * HashCommon.arraySize(firstOnPair.size(), Hash.DEFAULT_LOAD_FACTOR)
                + 4L * firstOfKey.length
                + 24L * pairs.length
                + 8L * times.length;
    }
}
