package io.tributary.core;

import io.tributary.core.internal.snapshot.Page;
import io.tributary.testing.Ids;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * The graph in the committed snapshots, and the program that wrote them. A snapshot stands for state that users hold,
 * so neither it nor this graph may change. For a new format version, add its files:
 *
 * <pre>
 * mvn -q test-compile dependency:build-classpath -Dmdep.outputFile=target/classpath -pl connectivity-core
 * cd connectivity-core
 * java -cp target/classes:target/test-classes:$(cat target/classpath) io.tributary.core.SnapshotFixtures
 * </pre>
 */
final class SnapshotFixtures {
    static final int VERTICES = 200;
    static final List<Integer> WINDOWS = List.of(0, 90_000);

    /** An edge between the ids of two numbers, or a declared vertex if {@code dst} is negative. */
    record Entry(int src, int dst, long time) {}

    private SnapshotFixtures() {}

    /** A stream of which the snapshots hold the first {@link #saved} part. Times start below zero, and some repeat. */
    static List<Entry> stream() {
        Random random = new Random(1);
        return IntStream.range(0, 240)
                .mapToObj(i -> new Entry(
                        random.nextInt(VERTICES),
                        i % 10 == 9 ? -1 : random.nextInt(VERTICES),
                        1000L * (2 * i / 3 - 20)))
                .toList();
    }

    static List<Entry> saved() {
        return stream().subList(0, 180);
    }

    static String name(int version, Ids<?> ids) {
        return "snapshots/v" + version + "-" + ids + ".snapshot";
    }

    static <V> void add(Connectivity<V> graph, Ids<V> ids, List<Entry> entries) {
        EdgeBatch<V> batch = ids.type().newBatch();
        for (Entry entry : entries) {
            if (entry.dst < 0) {
                batch.addVertex(ids.get(entry.src));
            } else {
                batch.add(ids.get(entry.src), ids.get(entry.dst));
            }
            batch.at(entry.time);
        }
        graph.bulkUpdate(batch);
    }

    static String changingName(int version, Ids<?> ids, int window) {
        return name(version, ids).replace(".snapshot", "-changing-" + window + ".snapshot");
    }

    /** Those entries as changes: some have keys, some take out an earlier one, and a few erase or block. */
    static <V> EdgeBatch<V> changes(Ids<V> ids, int from, int to) {
        List<Entry> stream = stream();
        EdgeBatch<V> batch = ids.type().newBatch();
        for (int i = from; i < to; i++) {
            int row = i % 7 == 6 ? i / 2 : i;
            Entry entry = stream.get(row);
            if (entry.dst < 0 || i % 31 == 30) {
                batch.addVertex(ids.get(entry.src));
            } else {
                batch.add(ids.get(entry.src), ids.get(entry.dst));
            }
            batch.at(entry.time)
                    .as(
                            i % 31 == 30
                                    ? (i % 2 == 0 ? EdgeBatch.Op.BLOCK : EdgeBatch.Op.ERASE)
                                    : row == i ? EdgeBatch.Op.INSERT : EdgeBatch.Op.DELETE);
            if (row % 3 == 0) {
                batch.keyed("row number " + row % 150);
            }
        }
        return batch;
    }

    /** None of its assignments have been taken. */
    private static <V> void writeChanging(Ids<V> ids, int window, Path file) throws IOException {
        try (Connectivity<V> graph = changing(ids, window).build();
                OutputStream out = Files.newOutputStream(file, StandardOpenOption.CREATE_NEW)) {
            graph.bulkUpdate(changes(ids, 0, saved().size()));
            graph.snapshot().writeTo(out);
        }
    }

    static <V> Connectivity.Builder<V> changing(Ids<V> ids, int window) {
        Connectivity.Builder<V> builder =
                Connectivity.builder(ids.type()).deletions().assignments();
        return window > 0 ? builder.window(window) : builder;
    }

    public static void main(String[] args) throws IOException {
        for (Ids<?> ids : Ids.both()) {
            write(ids, Path.of("src/test/resources", name(Page.VERSION, ids)));
            for (int window : WINDOWS) {
                writeChanging(ids, window, Path.of("src/test/resources", changingName(Page.VERSION, ids, window)));
            }
        }
    }

    private static <V> void write(Ids<V> ids, Path file) throws IOException {
        try (Connectivity<V> graph =
                        Connectivity.builder(ids.type()).paths().history().build();
                OutputStream out = Files.newOutputStream(file, StandardOpenOption.CREATE_NEW)) {
            add(graph, ids, saved());
            graph.snapshot().writeTo(out);
        }
    }
}
