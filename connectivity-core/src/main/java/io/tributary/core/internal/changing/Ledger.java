package io.tributary.core.internal.changing;

import io.tributary.core.internal.Capacity;
import it.unimi.dsi.fastutil.Hash;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.Arrays;

/**
 * Who holds each pair, and since when: what a graph needs for keys and for a window. A <em>hold</em> is a key, or the pair
 * itself for an insert without one. A pair lives while it has a hold, and the ledger says so in {@link Edits}.
 *
 * <p>A hold that is seen again only gets its new time. It is queued again when its old time comes up.
 */
final class Ledger {
    static final int NO_KEY = -1;

    private static final long NO_PAIR = -1;

    /** 0 for none. */
    private final long window;

    private final Long2LongOpenHashMap unkeyed = new Long2LongOpenHashMap();
    /** The keys of a pair are a doubly linked list. */
    private final Long2IntOpenHashMap firstKey = new Long2IntOpenHashMap();

    private long[] pairOf = new long[0];
    private long[] timeOf = new long[0];
    private int[] next = new int[0];
    private int[] previous = new int[0];
    private int heldKeys;

    /** Has a pair as it is, and a key as its complement. */
    private Expiry expiry = new Expiry();

    /** The greatest time of any edge so far. */
    long now = Long.MIN_VALUE;

    Ledger(long window) {
        this.window = window;
        firstKey.defaultReturnValue(NO_KEY);
    }

    /** One number for an unordered pair. Its high half is a vertex, so it is not negative. */
    static long pair(int u, int v) {
        return (long) Math.max(u, v) << 32 | Integer.toUnsignedLong(Math.min(u, v));
    }

    void growTo(int keys) {
        int known = pairOf.length;
        if (keys > known) {
            pairOf = Arrays.copyOf(pairOf, Capacity.grow(known, keys));
            timeOf = Arrays.copyOf(timeOf, window > 0 ? pairOf.length : 0);
            next = Arrays.copyOf(next, pairOf.length);
            previous = Arrays.copyOf(previous, pairOf.length);
            Arrays.fill(pairOf, known, pairOf.length, NO_PAIR);
        }
    }

    int heldKeys() {
        return heldKeys;
    }

    void insert(int key, long pair, long time, Edits edits) {
        if (window > 0 && (int) pair != Neighbours.DECLARED) {
            now = Math.max(now, time);
        }
        if (key == NO_KEY ? unkeyed.containsKey(pair) : pairOf[key] == pair) {
            if (window > 0) {
                setTime(key, pair, Math.max(time, time(key, pair)));
            }
            return;
        }
        if (key != NO_KEY) {
            release(key, pair, Edits.DELETE, edits);
            link(key, pair);
        }
        if (key == NO_KEY || window > 0) {
            setTime(key, pair, time);
        }
        if (window > 0) {
            expiry.add(time, key == NO_KEY ? pair : ~key);
        }
        edits.add((int) (pair >>> 32), (int) pair, Edits.ADD);
    }

    /** Ends a key's hold or, without a key, the pair's own. Returns whether there was one. */
    boolean release(int key, long pair, byte kind, Edits edits) {
        long held = key == NO_KEY ? pair : pairOf[key];
        if (!holds(key, pair)) {
            return false;
        }
        if (key == NO_KEY) {
            unkeyed.remove(pair);
        } else {
            unlink(key);
        }
        if (!unkeyed.containsKey(held) && !firstKey.containsKey(held)) {
            edits.add((int) (held >>> 32), (int) held, kind);
        }
        return true;
    }

    /** Ends every hold of a pair, and leaves the edit to the caller. */
    void forget(long pair) {
        unkeyed.remove(pair);
        while (firstKey.containsKey(pair)) {
            unlink(firstKey.get(pair));
        }
    }

    /** Ends the holds that have left the window. */
    void expire(Edits edits) {
        if (window == 0 || now < Long.MIN_VALUE + window) {
            return;
        }
        while (expiry.hasUpTo(now - window)) {
            long hold = expiry.take();
            int key = hold < 0 ? (int) ~hold : NO_KEY;
            if (holds(key, hold) && time(key, hold) > now - window) {
                expiry.add(time(key, hold), hold);
            } else {
                release(key, hold, Edits.EXPIRE, edits);
            }
        }
        if (expiry.size() > 2L * (unkeyed.size() + heldKeys) + 1024) { // most are of holds that were deleted
            expiry = new Expiry();
            forEachHold((key, pair, time) -> expiry.add(time, key == NO_KEY ? pair : ~key));
        }
    }

    /** Hears of one hold. Its time means something only under a window. */
    interface HoldSink {
        void accept(int key, long pair, long time);
    }

    void forEachHold(HoldSink sink) {
        unkeyed.long2LongEntrySet().fastForEach(hold -> sink.accept(NO_KEY, hold.getLongKey(), hold.getLongValue()));
        for (int key = 0; key < pairOf.length; key++) {
            if (pairOf[key] != NO_PAIR) {
                sink.accept(key, pairOf[key], window > 0 ? timeOf[key] : 0);
            }
        }
    }

    /** Makes room for that many holds without a key. Filling a small hash table in a larger one's order is quadratic. */
    void expect(int unkeyedHolds) {
        unkeyed.ensureCapacity(unkeyedHolds);
    }

    private boolean holds(int key, long pair) {
        return key == NO_KEY ? unkeyed.containsKey(pair) : pairOf[key] != NO_PAIR;
    }

    private long time(int key, long pair) {
        return key == NO_KEY ? unkeyed.get(pair) : timeOf[key];
    }

    private void setTime(int key, long pair, long time) {
        if (key == NO_KEY) {
            unkeyed.put(pair, time);
        } else {
            timeOf[key] = time;
        }
    }

    private void link(int key, long pair) {
        pairOf[key] = pair;
        previous[key] = NO_KEY;
        next[key] = firstKey.put(pair, key);
        if (next[key] != NO_KEY) {
            previous[next[key]] = key;
        }
        heldKeys++;
    }

    private void unlink(int key) {
        if (next[key] != NO_KEY) {
            previous[next[key]] = previous[key];
        }
        if (previous[key] != NO_KEY) {
            next[previous[key]] = next[key];
        } else if (next[key] != NO_KEY) {
            firstKey.put(pairOf[key], next[key]);
        } else {
            firstKey.remove(pairOf[key]);
        }
        pairOf[key] = NO_PAIR;
        heldKeys--;
    }

    /** The hash tables are taken to be as short as they can be. */
    long bytesHeld() {
        return 16L * HashCommon.arraySize(unkeyed.size(), Hash.DEFAULT_LOAD_FACTOR)
                + 12L * HashCommon.arraySize(firstKey.size(), Hash.DEFAULT_LOAD_FACTOR)
                + 16L * pairOf.length
                + 8L * timeOf.length
                + expiry.bytesHeld();
    }
}
