package io.tributary.core.internal.changing;

import it.unimi.dsi.fastutil.Hash;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongList;

/**
 * Who holds each pair, and since when: what a graph needs for keys and for a window. A <em>hold</em> is a key's claim on
 * one pair, or the pair itself for an insert without a key. A pair lives while it has a hold, and the ledger says so in
 * {@link Edits}.
 *
 * <p>A hold that is seen again only gets its new time. It is queued again when its old time comes up.
 */
final class Ledger {
    static final int NO_KEY = -1;

    /** 0 for none. */
    private final long window;

    private final Long2LongOpenHashMap unkeyed = new Long2LongOpenHashMap();
    private final KeyedHolds keyed;

    /** Has a pair as it is, and a key's hold as its complement. */
    private Expiry expiry = new Expiry();

    /** The greatest time of any edge so far. */
    long now = Long.MIN_VALUE;

    Ledger(long window) {
        this.window = window;
        this.keyed = new KeyedHolds(window > 0);
    }

    /** One number for an unordered pair. Its high half is a vertex, so it is not negative. */
    static long pair(int u, int v) {
        return (long) Math.max(u, v) << 32 | Integer.toUnsignedLong(Math.min(u, v));
    }

    void growTo(int keys) {
        keyed.growTo(keys);
    }

    int heldKeys() {
        return keyed.keys();
    }

    /** Moves the window's now up to an edge's time, if that is later. */
    void advance(long time) {
        now = window > 0 ? Math.max(now, time) : now;
    }

    void insert(int key, long pair, long time, Edits edits) {
        int hold = key == NO_KEY ? KeyedHolds.NONE : keyed.find(key, pair);
        if (hold != KeyedHolds.NONE) {
            keyed.seenAt(hold, time);
        } else if (key == NO_KEY && unkeyed.containsKey(pair)) {
            unkeyed.put(pair, Math.max(time, unkeyed.get(pair)));
        } else {
            long queued = key == NO_KEY ? pair : ~keyed.add(key, pair, time);
            if (key == NO_KEY) {
                unkeyed.put(pair, time);
            }
            if (window > 0) {
                expiry.add(time, queued);
            }
            edits.add((int) (pair >>> 32), (int) pair, Edits.ADD);
        }
    }

    /** Ends a pair's own hold, and returns whether it had one. */
    boolean release(long pair, byte kind, Edits edits) {
        if (!unkeyed.containsKey(pair)) {
            return false;
        }
        unkeyed.remove(pair);
        released(pair, kind, edits);
        return true;
    }

    /** Ends a key's holds on all but some pairs, and returns whether it had any. */
    boolean releaseAllBut(int key, LongList kept, Edits edits) {
        int first = keyed.firstOf(key);
        for (int hold = first; hold != KeyedHolds.NONE; ) {
            int next = keyed.nextOfKey(hold);
            if (!kept.contains(keyed.pair(hold))) {
                released(keyed.remove(hold), Edits.DELETE, edits);
            }
            hold = next;
        }
        return first != KeyedHolds.NONE;
    }

    private void released(long pair, byte kind, Edits edits) {
        if (!unkeyed.containsKey(pair) && keyed.firstOn(pair) == KeyedHolds.NONE) {
            edits.add((int) (pair >>> 32), (int) pair, kind);
        }
    }

    /** Ends every hold of a pair, and leaves the edit to the caller. */
    void forget(long pair) {
        unkeyed.remove(pair);
        while (keyed.firstOn(pair) != KeyedHolds.NONE) {
            keyed.remove(keyed.firstOn(pair));
        }
    }

    /** Ends the holds that have left the window. What is queued may since have ended, or be another hold by now. */
    void expire(Edits edits) {
        if (window == 0 || now < Long.MIN_VALUE + window) {
            return;
        }
        while (expiry.hasUpTo(now - window)) {
            long queued = expiry.take();
            int hold = (int) ~queued;
            if (queued < 0 ? keyed.isLive(hold) : unkeyed.containsKey(queued)) {
                long time = queued < 0 ? keyed.time(hold) : unkeyed.get(queued);
                if (time > now - window) {
                    expiry.add(time, queued);
                } else if (queued < 0) {
                    released(keyed.remove(hold), Edits.EXPIRE, edits);
                } else {
                    release(queued, Edits.EXPIRE, edits);
                }
            }
        }
        if (expiry.size() > 2L * (unkeyed.size() + keyed.size()) + 1024) { // most are of holds that were deleted
            expiry = new Expiry();
            unkeyed.long2LongEntrySet().fastForEach(hold -> expiry.add(hold.getLongValue(), hold.getLongKey()));
            keyed.forEach(hold -> expiry.add(keyed.time(hold), ~hold));
        }
    }

    /** Takes one hold. Its time means something only under a window. */
    interface HoldSink {
        void accept(int key, long pair, long time);
    }

    /** Hands over every hold, and those of one key in a row. */
    void forEachHold(HoldSink sink) {
        unkeyed.long2LongEntrySet().fastForEach(hold -> sink.accept(NO_KEY, hold.getLongKey(), hold.getLongValue()));
        keyed.forEach(hold -> sink.accept(keyed.key(hold), keyed.pair(hold), keyed.time(hold)));
    }

    /** Makes room for that many holds without a key. Filling a small hash table in a larger one's order is quadratic. */
    void expect(int unkeyedHolds) {
        unkeyed.ensureCapacity(unkeyedHolds);
    }

    /** The hash tables are taken to be as short as they can be. */
    long bytesHeld() {
        return 16L * HashCommon.arraySize(unkeyed.size(), Hash.DEFAULT_LOAD_FACTOR)
                + keyed.bytesHeld()
                + expiry.bytesHeld();
    }
}
