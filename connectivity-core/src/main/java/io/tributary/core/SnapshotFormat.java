package io.tributary.core;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tributary.core.identity.IdentityTypes;
import io.tributary.core.internal.Page;
import io.tributary.core.internal.changing.ChangingGraph;
import io.tributary.core.internal.changing.Contents;
import io.tributary.core.internal.growing.GrowingGraph;
import io.tributary.core.internal.ids.Engine;
import io.tributary.core.internal.ids.IdStore;
import io.tributary.core.internal.ids.IdTable;
import io.tributary.core.internal.joins.History;
import io.tributary.core.internal.joins.SpanningForest;
import io.tributary.core.internal.joins.Timeline;
import io.tributary.core.internal.limits.Rules;
import io.tributary.core.internal.shard.Saved;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What the {@linkplain Page pages} hold. Sections come in this order, each over as many pages as it needs. Version 1 has
 * only growing graphs, the flags 1 and 2, and the sections up to 5.
 *
 * <pre>
 * 0 manifest   u8 id type (0 int64, 1 text), u8 flags (1 paths, 2 history, 4 assignments, 8 changing, 16 window, 32 shard,
 *              64 sealed), i32 ids;
 *              growing: i64 edges, i32 logged joins; changing: i64 the window's now, i32 keys
 * 1 ids        for each: i64, or u16 length and UTF-8 bytes
 *
 * 2 cells      for each vertex, i32: a vertex of its component with a smaller id, or else the size, negated
 * 3 paths      for each vertex, i32: its neighbour towards the root of its spanning tree, or -1
 * 4 joins      for each join in time order, two i32: the losing and the winning root under union by size
 * 5 timeline   blocks of {@link Timeline}: u16 length and bytes
 *
 * 6 pairs      for each edge that is held without a key, two i32; the second is -1 for a declaration
 * 7 times      under a window, i64 for each of those
 * 8 keys       for each: u16 length and bytes
 * 9 key pairs  for each pair that a key holds, two i32
 * 10 key times under a window, i64 for each of those
 * 11 blocked   i32 for each id that is blocked
 *
 * 12 unsent    i32 for each id whose assignment has not been taken
 * 13 holders   if some key holds several pairs, i32 for each key pair: its key
 * 14 rules     the types and limits, as {@link Rules#toLines}: u16 length and UTF-8 bytes
 * 15 weights   in a shard, rows of i64: a size and a count for each type. A root's cell is the complement of its row
 * 16 counted   in a shard, a bit for each vertex that an earlier shard has, in words of i64
 * </pre>
 */
final class SnapshotFormat {
    private static final int MANIFEST = 0;
    private static final int IDS = 1;
    private static final int CELLS = 2;
    private static final int PATHS = 3;
    private static final int JOINS = 4;
    private static final int TIMELINE = 5;
    private static final int PAIRS = 6;
    private static final int TIMES = 7;
    private static final int KEYS = 8;
    private static final int KEY_PAIRS = 9;
    private static final int KEY_TIMES = 10;
    private static final int BLOCKED = 11;
    private static final int UNSENT = 12;
    private static final int HOLDERS = 13;
    private static final int RULES = 14;
    private static final int WEIGHTS = 15;
    private static final int COUNTED = 16;

    private static final int HAS_PATHS = 1;
    private static final int HAS_HISTORY = 2;
    private static final int HAS_ASSIGNMENTS = 4;
    private static final int IS_CHANGING = 8;
    private static final int HAS_WINDOW = 16;
    private static final int IS_SHARD = 32;
    private static final int IS_SEALED = 64;

    private SnapshotFormat() {}

    /** Its last two fields are the edges and joins of a growing graph, or the now and the keys of a changing one. */
    private record Manifest(boolean text, int flags, int ids, long wide, int narrow) {
        static Manifest of(Snapshot snapshot) {
            ByteBuffer in = snapshot.parsed(0).open();
            return new Manifest(in.get() == 1, in.get(), in.getInt(), in.getLong(), in.getInt());
        }

        Sections.Writer startWriting() {
            Sections.Writer writer = new Sections.Writer();
            writer.add(MANIFEST, 18, out -> out.put((byte) (text ? 1 : 0))
                    .put((byte) flags)
                    .putInt(ids)
                    .putLong(wide)
                    .putInt(narrow));
            return writer;
        }

        boolean has(int flag) {
            return (flags & flag) != 0;
        }
    }

    /** How many ids a snapshot has. */
    static int ids(Snapshot snapshot) {
        return Manifest.of(snapshot).ids;
    }

    /** Copies the arrays that will change, shares the ones that only grow, and leaves all encoding for later. */
    static Snapshot write(Engine engine, Rules rules) {
        Sections.Writer writer =
                engine instanceof GrowingGraph growing ? writeGrowing(growing) : writeChanging((ChangingGraph) engine);
        return finish(writer, rules);
    }

    static Snapshot writeShard(IdTable table, Saved shard, Rules rules) {
        int flags = flag(shard.rows().length > 0, IS_SHARD) | flag(shard.sealed(), IS_SEALED);
        Sections.Writer writer =
                new Manifest(table.store().isText(), flags, table.size(), shard.edges(), 0).startWriting();
        writer.ids(IDS, table.store(), table.size(), vertex -> vertex);
        writer.ints(CELLS, shard.cells(), table.size());
        writer.longs(WEIGHTS, shard.rows().length, i -> shard.rows()[i]);
        writer.longs(COUNTED, shard.counted().length, i -> shard.counted()[i]);
        return finish(writer, rules);
    }

    private static Snapshot finish(Sections.Writer writer, Rules rules) {
        writer.blocks(
                RULES,
                rules.toLines().stream().map(line -> line.getBytes(UTF_8)).toList());
        return writer.finish();
    }

    /** The types and limits that a snapshot was made under. */
    static Rules rules(Snapshot snapshot) {
        return Rules.fromLines(Sections.readBlocks(snapshot, RULES).stream()
                .map(line -> new String(line, UTF_8))
                .toList());
    }

    static boolean hasAssignments(Snapshot snapshot) {
        return Manifest.of(snapshot).has(HAS_ASSIGNMENTS);
    }

    private static Sections.Writer writeGrowing(GrowingGraph graph) {
        int vertices = graph.table().size();
        SpanningForest paths = graph.paths;
        History history = graph.history;
        int joins = history == null ? 0 : history.forest().joins();
        int flags = flag(paths != null, HAS_PATHS)
                | flag(history != null, HAS_HISTORY)
                | flag(graph.unsent != null, HAS_ASSIGNMENTS);
        Sections.Writer writer =
                new Manifest(graph.table().store().isText(), flags, vertices, graph.edges, joins).startWriting();
        writer.ids(IDS, graph.table().store(), vertices, vertex -> vertex);
        writer.ints(CELLS, graph.sets.copyCells(), vertices);
        if (paths != null) {
            writer.ints(PATHS, paths.copy(vertices), vertices);
        }
        if (history != null) {
            writer.ints(JOINS, history.forest().log(), 2 * joins);
            writer.blocks(TIMELINE, history.timeline().blocks());
        }
        if (graph.unsent != null) {
            graph.catchUp();
            writer.ints(UNSENT, graph.unsent.toArray(), graph.unsent.size());
        }
        return writer;
    }

    private static Sections.Writer writeChanging(ChangingGraph graph) {
        Contents.Copy copy = graph.copy();
        Contents contents = copy.contents();
        int[] unsent = contents.unsent();
        IdStore ids = graph.table().store();
        int flags = IS_CHANGING | flag(graph.hasWindow(), HAS_WINDOW) | flag(unsent != null, HAS_ASSIGNMENTS);
        Sections.Writer writer = new Manifest(
                        ids.isText(), flags, copy.vertices().length, contents.now(), copy.keys().length)
                .startWriting();
        writer.ids(IDS, ids, copy.vertices().length, vertex -> copy.vertices()[vertex]);
        contents.pairs().forEach(ends -> writer.ints(PAIRS, ends, ends.length));
        writer.longs(TIMES, graph.hasWindow() ? contents.times().length : 0, pair -> contents.times()[pair]);
        writer.ids(KEYS, graph.keys().store(), copy.keys().length, key -> copy.keys()[key]);
        writer.ints(KEY_PAIRS, contents.keyPairs(), contents.keyPairs().length);
        writer.longs(KEY_TIMES, graph.hasWindow() ? contents.keyTimes().length : 0, key -> contents.keyTimes()[key]);
        writer.ints(BLOCKED, contents.blocked(), contents.blocked().length);
        if (unsent != null) {
            writer.ints(UNSENT, unsent, unsent.length);
        }
        writer.ints(HOLDERS, contents.holders(), contents.holders().length);
        return writer;
    }

    /** Fills an empty graph. A growing one gains paths and history if the snapshot has them. */
    static void read(Snapshot snapshot, Engine engine, IdentityTypes types) {
        Manifest manifest = checked(snapshot, engine.table(), types);
        require(!manifest.has(IS_SHARD), "is spread over shards; restore it with at least as many as are in use");
        if (engine instanceof GrowingGraph growing) {
            readGrowing(snapshot, manifest, growing);
        } else {
            readChanging(snapshot, manifest, (ChangingGraph) engine);
        }
    }

    /** Fills an empty table with the ids of a shard or of a growing graph, and returns the rest. */
    static Saved readShard(Snapshot snapshot, IdTable table, IdentityTypes types) {
        Manifest manifest = checked(snapshot, table, types);
        require(!manifest.has(IS_CHANGING), "was built with deletions, which shards cannot have");
        require(!manifest.has(HAS_HISTORY), "was built with history (event time), which shards cannot have");
        Sections.readIds(snapshot, IDS, table, manifest.ids);
        return new Saved(
                Sections.readInts(snapshot, CELLS, manifest.ids),
                Sections.readLongs(snapshot, WEIGHTS),
                Sections.readLongs(snapshot, COUNTED),
                manifest.wide,
                manifest.has(IS_SEALED));
    }

    private static Manifest checked(Snapshot snapshot, IdTable table, IdentityTypes types) {
        Manifest manifest = Manifest.of(snapshot);
        boolean text = manifest.text;
        require(
                text == table.store().isText(),
                "has " + (text ? "text ids, not int64" : "int64 ids, not text")
                        + "; restore it with the id type that it was built with");
        IdentityTypes saved = rules(snapshot).types();
        require(
                saved.equals(types),
                "has " + saved + ", and this one " + types + "; keep them as they were, or rebuild it from its edges");
        return manifest;
    }

    private static void readGrowing(Snapshot snapshot, Manifest manifest, GrowingGraph graph) {
        require(!manifest.has(IS_CHANGING), "was built with deletions; restore it with them");
        require(
                graph.paths == null || manifest.has(HAS_PATHS),
                "was built without paths; leave them off, or rebuild it from its edges");
        require(
                graph.history == null || manifest.has(HAS_HISTORY),
                "was built without history (event time); leave that off, or rebuild it from its edges");
        Sections.readIds(snapshot, IDS, graph.table(), manifest.ids);
        graph.edges = manifest.wide;
        graph.load(Sections.readInts(snapshot, CELLS, manifest.ids));
        if (manifest.has(HAS_PATHS)) {
            graph.paths = new SpanningForest(Sections.readInts(snapshot, PATHS, manifest.ids));
        }
        if (manifest.has(HAS_HISTORY)) {
            graph.history = new History(
                    graph.table().store(),
                    Sections.readInts(snapshot, JOINS, 2 * manifest.narrow),
                    new Timeline(Sections.readBlocks(snapshot, TIMELINE)));
        }
        if (graph.unsent != null) {
            IntStream unsent = manifest.has(HAS_ASSIGNMENTS)
                    ? Arrays.stream(Sections.readInts(snapshot, UNSENT))
                    : IntStream.range(0, manifest.ids);
            unsent.forEach(graph.unsent::add);
        }
    }

    private static void readChanging(Snapshot snapshot, Manifest manifest, ChangingGraph graph) {
        require(
                manifest.has(IS_CHANGING),
                "was built without deletions, and has kept no edges; leave them off, or rebuild it from its edges, with empty state");
        require(
                manifest.has(HAS_WINDOW) || !graph.hasWindow(),
                "was built without a window, and has kept no times; leave it off, or rebuild it from its edges");
        require(!manifest.has(HAS_WINDOW) || graph.hasWindow(), "was built with a window; restore it with one");
        Sections.readIds(snapshot, IDS, graph.table(), manifest.ids);
        Sections.readIds(snapshot, KEYS, graph.keys(), manifest.narrow);
        List<int[]> pairs = new ArrayList<>();
        Sections.forEachPage(snapshot, PAIRS, in -> {
            int[] ends = new int[in.remaining() / Integer.BYTES];
            in.asIntBuffer().get(ends);
            pairs.add(ends);
        });
        int[] holders = Sections.readInts(snapshot, HOLDERS);
        graph.load(new Contents(
                pairs,
                Sections.readLongs(snapshot, TIMES),
                Sections.readInts(snapshot, KEY_PAIRS, 2 * Math.max(manifest.narrow, holders.length)),
                holders,
                Sections.readLongs(snapshot, KEY_TIMES),
                manifest.wide,
                Sections.readInts(snapshot, BLOCKED),
                manifest.has(HAS_ASSIGNMENTS) ? Sections.readInts(snapshot, UNSENT) : null));
    }

    private static int flag(boolean set, int flag) {
        return set ? flag : 0;
    }

    private static void require(boolean fits, String otherwise) {
        if (!fits) {
            throw new SnapshotException("the saved graph " + otherwise);
        }
    }
}
