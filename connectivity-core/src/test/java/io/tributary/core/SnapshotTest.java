package io.tributary.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tributary.core.internal.snapshot.Page;
import io.tributary.testing.Ids;
import io.tributary.testing.Oracle;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class SnapshotTest {
    @Property(tries = 100, seed = "7")
    void aSnapshotRestoresUnderAnyAlgorithmAndGoesOn(
            @ForAll boolean text, @ForAll Algorithm first, @ForAll Algorithm second, @ForAll long seed) {
        checkRestore(Ids.of(text), first, second, 200, new Random(seed));
    }

    @Test
    void soDoesOneOfManyPages() {
        checkRestore(Ids.TEXT, Algorithm.TUNED, Algorithm.TUNED, 150_000, new Random(1));
        checkRestore(Ids.INT64, Algorithm.TUNED, Algorithm.TUNED, 450_000, new Random(1));
    }

    private static <V> void checkRestore(Ids<V> ids, Algorithm first, Algorithm second, int vertices, Random random) {
        Oracle<V> oracle = ids.newOracle();
        List<byte[]> pages;
        try (Connectivity<V> graph =
                Connectivity.builder(ids.type()).algorithm(first).paths().build()) {
            graph.bulkUpdate(ConnectivityTest.randomBatch(ids, oracle, vertices, vertices / 2, random));
            Snapshot snapshot = graph.snapshot();
            graph.bulkUpdate(ConnectivityTest.randomBatch(ids, ids.newOracle(), 2 * vertices, vertices, random));
            pages = pages(snapshot);
        }
        Collections.shuffle(pages, random);
        try (Connectivity<V> graph =
                Connectivity.builder(ids.type()).algorithm(second).restore(Snapshot.of(pages))) {
            ConnectivityTest.assertMatches(graph, oracle);
            graph.bulkUpdate(ConnectivityTest.randomBatch(ids, oracle, vertices, vertices / 4, random));
            ConnectivityTest.assertMatches(graph, oracle);
            for (int i = 0; i < 20; i++) {
                oracle.assertPath(ids.get(i), ids.get(i + 1), graph.path(ids.get(i), ids.get(i + 1)));
            }
        }
    }

    @Test
    void anEmptyGraphRestores() throws IOException {
        try (Connectivity<String> empty = Connectivity.text().history().paths().build();
                Connectivity<String> graph = Connectivity.text().restore(read(bytes(empty.snapshot())))) {
            graph.bulkUpdate(new TextEdges().add("a", "b").at(1));
            assertThat(graph.stats()).isEqualTo(new Stats(2, 1, 1, 2));
        }
    }

    @Test
    void anyFlippedBitAndAnyCutIsNoticed() throws IOException {
        byte[] whole = bytes(small());
        for (int bit = 0; bit < 8 * whole.length; bit++) {
            byte[] damaged = whole.clone();
            damaged[bit / 8] ^= (byte) (1 << bit % 8);
            assertRefused(() -> read(damaged), "snapshot");
            byte[] cut = Arrays.copyOf(whole, bit / 8);
            assertRefused(() -> read(cut), "snapshot");
        }
    }

    @Test
    void whatIsWrongIsNamed() {
        List<byte[]> pages = pages(small());
        assertRefused(() -> Snapshot.of(List.of(pages.get(0), pages.get(2))), "page 1 of 3 is missing");
        assertRefused(() -> Snapshot.of(List.of(pages.get(0), pages.get(0))), "page 0 is there twice");
        assertRefused(() -> Snapshot.of(List.of(pages.get(0), small().page(1))), "page 1 belongs to another");
        pages.get(2)[30]++;
        assertRefused(() -> Snapshot.of(pages), "page 2 of 3 is damaged");
        pages.get(0)[4] = Page.VERSION + 1;
        assertRefused(() -> Snapshot.of(pages), "format version " + (Page.VERSION + 1));
        assertRefused(() -> Connectivity.int64().restore(small()), "has text ids, not int64");
        assertRefused(() -> Connectivity.text().paths().restore(small()), "without paths");
        assertRefused(() -> Connectivity.text().history().restore(small()), "without history");
    }

    private static void assertRefused(ThrowingCallable call, String cause) {
        assertThatThrownBy(call).isInstanceOf(SnapshotException.class).hasMessageContaining(cause);
    }

    private static Snapshot small() {
        try (Connectivity<String> graph = Connectivity.text().build()) {
            graph.addEdge("alice", "bob");
            return graph.snapshot();
        }
    }

    private static List<byte[]> pages(Snapshot snapshot) {
        return new ArrayList<>(IntStream.range(0, snapshot.pageCount())
                .mapToObj(snapshot::page)
                .toList());
    }

    private static byte[] bytes(Snapshot snapshot) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        snapshot.writeTo(out);
        return out.toByteArray();
    }

    private static Snapshot read(byte[] bytes) throws IOException {
        return Snapshot.readFrom(new ByteArrayInputStream(bytes));
    }
}
