package io.tributary.core.internal.changing;

import io.tributary.core.internal.ids.IdTable;
import io.tributary.core.internal.joins.UnsentSection;
import io.tributary.core.internal.snapshot.SnapshotReader;
import io.tributary.core.internal.snapshot.SnapshotWriter;

/**
 * The {@link Contents} of a changing graph in a snapshot. In the manifest, the total is the window's now, and the items are the keys.
 *
 * <pre>
 * pairs      for each edge that is held without a key, two i32; the second is -1 for a declaration
 * times      under a window, an i64 for each of those
 * keys       for each, a u16 length and bytes
 * key pairs  for each pair that a key holds, two i32
 * key times  under a window, an i64 for each of those
 * blocked    an i32 for each id that is blocked
 * holders    if some key holds several pairs, an i32 for each key pair: its key
 * </pre>
 */
final class ChangingSections {
    private static final int WINDOW_FLAG = 16;
    private static final int PAIRS = 6;
    private static final int TIMES = 7;
    private static final int KEYS = 8;
    private static final int KEY_PAIRS = 9;
    private static final int KEY_TIMES = 10;
    private static final int BLOCKED = 11;
    private static final int HOLDERS = 13;

    private ChangingSections() {}

    static void save(Contents.Copy copy, IdTable ids, IdTable keys, boolean windowed, SnapshotWriter out) {
        Contents contents = copy.contents();
        out.flag(SnapshotReader.CHANGING).total(contents.now()).items(copy.keys().length);
        out.vertices(ids.store(), copy.vertices().length, vertex -> copy.vertices()[vertex]);
        contents.pairs().forEach(ends -> out.ints(PAIRS, ends));
        out.ids(KEYS, keys.store(), copy.keys().length, key -> copy.keys()[key]);
        out.ints(KEY_PAIRS, contents.keyPairs());
        out.ints(BLOCKED, contents.blocked());
        out.ints(HOLDERS, contents.holders());
        if (windowed) {
            out.flag(WINDOW_FLAG).longs(TIMES, contents.times());
            out.longs(KEY_TIMES, contents.keyTimes());
        }
        if (contents.unsent() != null) {
            UnsentSection.save(contents.unsent(), out);
        }
    }

    /** Fills two empty tables, and returns the rest. */
    static Contents load(SnapshotReader in, IdTable ids, IdTable keys, boolean windowed) {
        in.require(
                in.has(SnapshotReader.CHANGING),
                "was built without deletions, and has kept no edges; leave them off, or rebuild it from its edges, with empty state");
        in.require(
                in.has(WINDOW_FLAG) || !windowed,
                "was built without a window, and has kept no times; leave it off, or rebuild it from its edges");
        in.require(!in.has(WINDOW_FLAG) || windowed, "was built with a window; restore it with one");
        in.readVertices(ids);
        in.readIds(KEYS, keys, in.items());
        int[] holders = in.ints(HOLDERS);
        return new Contents(
                in.intsByPage(PAIRS),
                in.longs(TIMES),
                in.ints(KEY_PAIRS, 2 * Math.max(in.items(), holders.length)),
                holders,
                in.longs(KEY_TIMES),
                in.total(),
                in.ints(BLOCKED),
                UnsentSection.load(in));
    }
}
