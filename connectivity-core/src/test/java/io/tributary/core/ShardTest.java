package io.tributary.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tributary.core.identity.IdentityTypes;
import io.tributary.core.internal.Workers;
import io.tributary.core.internal.ids.IdTable;
import io.tributary.core.internal.limits.Rules;
import io.tributary.core.internal.shard.ShardState;
import io.tributary.testing.Ids;
import io.tributary.testing.Oracle;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Chains of tiny shards, against breadth-first search and against one graph. */
class ShardTest {
    private static final IdentityTypes TYPES =
            IdentityTypes.ranked("user", "email").lowerCase("email");

    enum Family {
        PATH,
        STAR,
        RANDOM,
        GROUPS;

        int[] edge(int vertices, Random random) {
            int u = random.nextInt(vertices);
            return new int[] {
                u,
                switch (this) {
                    case PATH -> Math.min(u + 1, vertices - 1);
                    case STAR -> vertices / 2;
                    case RANDOM -> random.nextInt(vertices);
                    case GROUPS -> u / 5 * 5 + random.nextInt(5);
                }
            };
        }
    }

    /** Shards that call each other, and what has come out of them. */
    static final class Chain<V> implements Shard.Listener<V>, AutoCloseable {
        final List<Shard<V>> shards = new ArrayList<>();
        final List<Component<V>> components = new ArrayList<>();
        final Consumer<byte[]> end;
        List<Merge<V>> merges;
        IntFunction<Map<String, Long>> types;
        Stats stats;

        Chain(IdType<V> type, IdentityTypes types) {
            end = Shard.receiver(type, types, this);
        }

        /** Restores the shards that there are, and adds empty ones. */
        void resize(Connectivity.Builder<V> builder, int count, int size) {
            List<Snapshot> saved = shards.stream()
                    .map(Shard::snapshot)
                    .map(snapshot -> Snapshot.of(IntStream.range(0, snapshot.pageCount())
                            .mapToObj(snapshot::page)
                            .toList()))
                    .toList();
            close();
            for (int i = 0; i < count; i++) {
                Shard.Room room = room(size, i == count - 1);
                shards.add(i < saved.size() ? builder.restoreShard(room, saved.get(i)) : builder.buildShard(room));
            }
        }

        Consumer<byte[]> behind(int index) {
            return index + 1 == shards.size()
                    ? end
                    : parcel -> shards.get(index + 1).pass(parcel, behind(index + 1));
        }

        void add(EdgeBatch<V> batch) {
            shards.get(0).bulkUpdate(batch, true, behind(0));
        }

        List<Component<V>> ask(List<V> ids) {
            components.clear();
            shards.get(0).ask(ids, new byte[0], behind(0));
            return components;
        }

        List<Component<V>> list() {
            components.clear();
            shards.get(0).list(behind(0));
            return components;
        }

        @Override
        public void applied(List<Merge<V>> made, Stats after) {
            merges = made;
            stats = after;
        }

        @Override
        public void answered(byte[] note, List<Component<V>> found, IntFunction<Map<String, Long>> counts, Stats now) {
            components.addAll(found);
            types = counts;
            stats = now;
        }

        @Override
        public void listed(Component<V> component) {
            components.add(component);
        }

        @Override
        public void close() {
            shards.forEach(Shard::close);
            shards.clear();
        }
    }

    static Shard.Room room(int size, boolean last) {
        return new Shard.Room(size, () -> Long.MAX_VALUE, last);
    }

    @Property(tries = 200, seed = "16")
    void tinyShardsGiveWhatSearchDoesThroughRestoresAndAdditions(
            @ForAll boolean text, @ForAll Family family, @ForAll Algorithm algorithm, @ForAll long seed) {
        Random random = new Random(seed);
        check(Ids.of(text), IdentityTypes.NONE, family, algorithm, 100, 2 + random.nextInt(40), random);
    }

    @Property(tries = 60, seed = "17")
    void rankedIdsAndTheirCountsCompose(@ForAll Family family, @ForAll long seed) {
        Random random = new Random(seed);
        List<String> prefixes = List.of("user:", "email:", "other");
        Ids<String> ids = new Ids<>(
                IdType.TEXT,
                number -> prefixes.get(number % 3) + number,
                () -> new Oracle<>(Comparator.<String>comparingInt(id -> "ueo".indexOf(id.charAt(0)))
                        .thenComparing(Oracle.TEXT_ORDER)));
        check(ids, TYPES, family, Algorithm.TUNED, 100, 2 + random.nextInt(40), random);
    }

    @Test
    void batchesOfManyParcelsOnSeveralThreads() {
        check(Ids.TEXT, IdentityTypes.NONE, Family.GROUPS, Algorithm.TUNED, 30_000, 9_000, new Random(1));
    }

    private static <V> void check(
            Ids<V> ids,
            IdentityTypes types,
            Family family,
            Algorithm algorithm,
            int vertices,
            int size,
            Random random) {
        Connectivity.Builder<V> builder = Connectivity.builder(ids.type())
                .types(types)
                .algorithm(algorithm)
                .threads(3);
        Oracle<V> oracle = ids.newOracle();
        try (Chain<V> chain = new Chain<>(ids.type(), types);
                Connectivity<V> whole = builder.build()) {
            for (int round = 0; round < 6; round++) {
                EdgeBatch<V> batch = ids.type().newBatch();
                for (int count = random.nextInt(vertices / 2); count > 0; count--) {
                    int[] edge = family.edge(vertices, random);
                    if (random.nextInt(10) == 0) {
                        batch.addVertex(ids.get(edge[0]));
                        oracle.addVertex(ids.get(edge[0]));
                    } else {
                        batch.add(ids.get(edge[0]), ids.get(edge[1]));
                        oracle.addEdge(ids.get(edge[0]), ids.get(edge[1]));
                    }
                }
                int needed =
                        (int) chain.shards.stream().filter(Shard::isSealed).count() + 2 + batch.size() / (size / 2);
                if (needed > chain.shards.size() || random.nextBoolean()) {
                    chain.resize(builder, Math.max(needed, chain.shards.size()), size);
                }
                Set<Merge<V>> merges = new HashSet<>();
                whole.bulkUpdate(batch, merges::add);
                chain.add(batch);
                assertThat(chain.merges).hasSameSizeAs(merges);
                assertThat(new HashSet<>(chain.merges)).isEqualTo(merges);
                assertThat(Ids.counts(chain.stats)).isEqualTo(oracle.counts());
                assertThat(chain.shards).allMatch(shard -> shard.vertices() <= size);

                List<V> asked = IntStream.range(0, 110).mapToObj(ids::get).toList();
                assertThat(chain.ask(asked))
                        .isEqualTo(asked.stream()
                                .map(id -> new Component<>(id, oracle.label(id), oracle.size(id), oracle.knows(id)))
                                .toList());
                assertThat(IntStream.range(0, asked.size()).mapToObj(chain.types))
                        .containsExactlyElementsOf(
                                asked.stream().map(whole::typeCounts).toList());
            }
            List<Component<V>> listed = new ArrayList<>();
            whole.forEachVertex(listed::add);
            assertThat(chain.list()).isEqualTo(listed);
        }
    }

    @Test
    void aGraphBecomesAFirstShardAndIsAGraphAgainUntilItIsSealed() {
        Connectivity.Builder<String> builder = Connectivity.text().types(TYPES);
        try (Connectivity<String> graph = builder.build();
                Chain<String> chain = new Chain<>(IdType.TEXT, TYPES)) {
            graph.bulkUpdate(new TextEdges().add("email:a", "user:1").add("email:b", "email:a"));
            chain.shards.add(builder.restoreShard(room(2, true), graph.snapshot()));
            chain.add(new TextEdges().add("email:B", "user:1"));
            try (Connectivity<String> again =
                    builder.restore(chain.shards.get(0).snapshot())) {
                assertThat(again.stats()).isEqualTo(new Stats(3, 3, 1, 3));
            }

            chain.resize(builder, 2, 2);
            chain.add(new TextEdges().add("email:b", "user:0"));
            assertThat(chain.ask(List.of("email:A"))).containsExactly(new Component<>("email:a", "user:0", 4, true));
            assertThat(chain.types.apply(0)).isEqualTo(Map.of("user", 2L, "email", 2L));
            Snapshot sealed = chain.shards.get(0).snapshot();
            assertThatThrownBy(() -> builder.restore(sealed)).hasMessageContaining("is spread over shards");
            assertThatThrownBy(() -> builder.restoreShard(room(9, true), sealed))
                    .hasMessageContaining("more shards");
        }
    }

    @Test
    void theLastShardHoldsExactlyItsSizeAndThenFails() {
        try (Chain<Long> chain = new Chain<>(IdType.INT64, IdentityTypes.NONE)) {
            chain.resize(Connectivity.int64(), 1, 3);
            chain.add(new LongEdges().add(1, 2).add(2, 1).add(3, 3).add(1, 3));
            assertThatThrownBy(() -> chain.add(new LongEdges().add(3, 4)))
                    .isInstanceOf(GraphTooLargeException.class)
                    .hasMessage("the last shard is full at 3 vertices");
            assertThatThrownBy(chain::list).hasMessageContaining("closed");
        }
    }

    @Test
    void sizesAndCountsGoPastThirtyTwoBits() {
        long size = 3_000_000_000L;
        try (Chain<Long> chain = new Chain<>(IdType.INT64, IdentityTypes.NONE)) {
            IdTable table = new IdTable(false, new Workers(1));
            table.add(new LongEdges().add(1, 2).ends, new int[2]);
            ShardState heavy = new ShardState(new int[] {~1, ~2}, new long[] {0, size, size}, new long[0], size, true);
            Snapshot snapshot = Snapshot.take(new Rules(IdentityTypes.NONE, List.of()), out -> heavy.save(table, out));
            chain.shards.add(Connectivity.int64().restoreShard(room(2, false), snapshot));
            chain.resize(Connectivity.int64(), 2, 2);
            chain.add(new LongEdges().add(2, 1));
            assertThat(chain.merges).containsExactly(new Merge<>(2L, 1L, size, 2 * size));
            chain.resize(Connectivity.int64(), 2, 2);
            assertThat(chain.ask(List.of(2L))).containsExactly(new Component<>(2L, 1L, 2 * size, true));
            assertThat(chain.stats.largest()).isEqualTo(2 * size);
        }
    }

    @Test
    void whatShardsCannotDoIsRefused() {
        assertThatThrownBy(() -> Connectivity.text().paths().buildShard(room(2, true)))
                .hasMessageContaining("shards and paths");
        assertThatThrownBy(() -> Connectivity.text().deletions().buildShard(room(2, true)))
                .hasMessageContaining("shards and deletions");
        try (Connectivity<String> timed = Connectivity.text().history().build()) {
            assertThatThrownBy(() -> Connectivity.text().restoreShard(room(2, true), timed.snapshot()))
                    .hasMessageContaining("history");
        }
    }
}
