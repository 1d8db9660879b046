package io.tributary.core;

import io.tributary.core.SnapshotFixtures.Entry;
import io.tributary.core.identity.IdentityTypes;
import io.tributary.core.identity.Limit;
import io.tributary.core.internal.snapshot.Page;
import io.tributary.testing.Ids;
import io.tributary.testing.OneAtATime;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * The committed snapshots of unsent assignments, identities and shards, and the program that wrote them. Neither they nor
 * their graphs may change. Run it as {@link SnapshotFixtures} is run, with the release's local jar in the place of {@code
 * target/classes}.
 */
final class FeatureFixtures {
    static final IdentityTypes TYPES =
            IdentityTypes.ranked("user", "email", "device").lowerCase("email");

    /** The entries of {@link SnapshotFixtures#stream} whose assignments were taken before the snapshot. */
    static final int SENT_ENTRIES = 120;

    static final int SAVED_EVENTS = 150;
    static final int SHARDS = 4;
    static final int SHARD_SIZE = 70;
    private static final int WINDOW = 100;

    /** The graphs that take events. */
    enum Kind {
        /** Has limits and paths. */
        GROWING,
        /** Has limits, keys that hold several pairs, a window and blocked ids. */
        CHANGING,
        /** Has sealed shards, an open one and an empty one. */
        SHARDED;

        Connectivity.Builder<String> builder() {
            Connectivity.Builder<String> builder = Connectivity.text().types(TYPES);
            if (this == SHARDED) {
                return builder;
            }
            builder.limit(new Limit("user", 1)).limit(new Limit(null, 6));
            return this == GROWING ? builder.paths() : builder.window(WINDOW);
        }

        OneAtATime oracle() {
            return new OneAtATime(TYPES.names(), this == CHANGING ? WINDOW : 0)
                    .limits(this == SHARDED ? Map.of() : Map.of("user", 1, "max-size", 6));
        }

        /** Makes a batch of the events with these numbers, and applies them to the oracle. */
        EdgeBatch<String> events(int from, int to, OneAtATime oracle) {
            TextEdges batch = new TextEdges();
            for (int number = from; number < to; number++) {
                List<String> event = event(number);
                List<String> folded =
                        event.stream().map(id -> id.toLowerCase(Locale.ROOT)).toList();
                String key = this == CHANGING && number % 4 > 0 ? "row " + number % 70 : "";
                if (this == CHANGING && number % 20 == 0) {
                    batch.addVertex(event.get(0)).as(EdgeBatch.Op.BLOCK);
                    oracle.block(folded.get(0));
                } else if (this == CHANGING && number % 9 == 0) {
                    batch.addEvent(event).as(EdgeBatch.Op.DELETE);
                    oracle.delete(folded, key);
                } else {
                    batch.addEvent(event).at(number);
                    oracle.insert(folded, key, number);
                }
                if (!key.isEmpty()) {
                    batch.keyed(key);
                }
            }
            return batch;
        }

        String file(int version, int shard) {
            return "snapshots/v" + version + "-identities-" + name().toLowerCase(Locale.ROOT)
                    + (this == SHARDED ? "-" + shard : "") + ".snapshot";
        }
    }

    private FeatureFixtures() {}

    /** One to three ids, which mostly belong to one person. */
    private static List<String> event(int number) {
        Random random = new Random(number * 0x9E3779B97F4A7C15L);
        int person = random.nextInt(60);
        return IntStream.rangeClosed(0, random.nextInt(3))
                .mapToObj(i -> List.of("user:", "email:a", "email:A", "device:").get(random.nextInt(4))
                        + (random.nextInt(5) == 0 ? random.nextInt(60) : person))
                .toList();
    }

    static String unsentName(int version, Ids<?> ids) {
        return SnapshotFixtures.name(version, ids).replace(".snapshot", "-unsent.snapshot");
    }

    public static void main(String[] args) throws IOException {
        for (Ids<?> ids : Ids.both()) {
            writeUnsent(ids);
        }
        for (Kind kind : List.of(Kind.GROWING, Kind.CHANGING)) {
            try (Connectivity<String> graph = kind.builder().build()) {
                graph.bulkUpdate(kind.events(0, SAVED_EVENTS, kind.oracle()));
                write(graph.snapshot(), kind.file(Page.VERSION, 0));
            }
        }
        try (ShardTest.Chain<String> chain = new ShardTest.Chain<>(IdType.TEXT, TYPES)) {
            chain.resize(Kind.SHARDED.builder(), SHARDS, SHARD_SIZE);
            chain.add(Kind.SHARDED.events(0, SAVED_EVENTS, Kind.SHARDED.oracle()));
            for (int shard = 0; shard < SHARDS; shard++) {
                write(chain.shards.get(shard).snapshot(), Kind.SHARDED.file(Page.VERSION, shard));
            }
        }
    }

    private static <V> void writeUnsent(Ids<V> ids) throws IOException {
        List<Entry> saved = SnapshotFixtures.saved();
        try (Connectivity<V> graph =
                Connectivity.builder(ids.type()).assignments().build()) {
            SnapshotFixtures.add(graph, ids, saved.subList(0, SENT_ENTRIES));
            graph.takeAssignments(Integer.MAX_VALUE, sent -> {});
            SnapshotFixtures.add(graph, ids, saved.subList(SENT_ENTRIES, saved.size()));
            write(graph.snapshot(), unsentName(Page.VERSION, ids));
        }
    }

    private static void write(Snapshot snapshot, String name) throws IOException {
        try (OutputStream out =
                Files.newOutputStream(Path.of("src/test/resources", name), StandardOpenOption.CREATE_NEW)) {
            snapshot.writeTo(out);
        }
    }
}
