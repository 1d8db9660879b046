package io.tributary.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tributary.core.generate.EdgeGenerator;
import io.tributary.core.generate.Shape;
import io.tributary.testing.DenseOracle;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ForestTest {
    private static final int MILLION = 1_000_000;

    @Property(tries = 200, seed = "1")
    void everyBatchLeavesWhatASearchFinds(
            @ForAll Algorithm algorithm,
            @ForAll Shape shape,
            @ForAll @IntRange(min = 1, max = 3000) int vertices,
            @ForAll @IntRange(min = 1, max = 4) int threads,
            @ForAll long seed) {
        Random random = new Random(seed);
        int[] ends = generate(shape, vertices, random.nextInt(3 * vertices), seed);
        try (Forest forest = new Forest(algorithm, threads)) {
            for (int done = 0; done < ends.length / 2; ) {
                int count = Math.min(ends.length / 2 - done, 1 + random.nextInt(vertices));
                forest.bulkUpdate(Arrays.copyOfRange(ends, 2 * done, 2 * (done + count)), count);
                done += count;
                assertMatchesSearch(forest, ends, done);
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void moreThreadsThanCoresLoseNothing(Algorithm algorithm) {
        int threads = 4 * Runtime.getRuntime().availableProcessors();
        for (int round = 0; round < 24; round++) {
            int[] ends = generate(Shape.values()[round % 4], 60_000, 120_000, round);
            try (Forest forest = new Forest(algorithm, threads)) {
                for (int done = 0; done < 120_000; done += 40_000) {
                    forest.bulkUpdate(Arrays.copyOfRange(ends, 2 * done, 2 * done + 80_000), 40_000);
                    assertMatchesSearch(forest, ends, done + 40_000);
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void starsAndPathsOfAMillionInEitherOrder(Algorithm algorithm) {
        assertOneComponent(algorithm, i -> 0, i -> i + 1);
        assertOneComponent(algorithm, i -> MILLION - 1, i -> MILLION - 2 - i);
        assertOneComponent(algorithm, i -> i, i -> i + 1);
        assertOneComponent(algorithm, i -> MILLION - 1 - i, i -> MILLION - 2 - i);
    }

    @ParameterizedTest
    @EnumSource
    void aRivalThatOutgrowsTheLargestComponentStaysApartFromIt(Algorithm algorithm) {
        int[] ends = IntStream.range(0, 5000)
                .filter(i -> i != 500)
                .flatMap(i -> IntStream.of(i, i + 1, i, i + 1))
                .toArray();
        try (Forest forest = new Forest(algorithm, 2)) {
            for (int done = 0; done < ends.length / 2; done += 2) {
                forest.bulkUpdate(Arrays.copyOfRange(ends, 2 * done, 2 * done + 4), 2);
            }
            assertMatchesSearch(forest, ends, ends.length / 2);
            forest.bulkUpdate(new int[] {400, 4000}, 1);
            assertThat(forest.size(0)).isEqualTo(5001);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aQueryAddsNoVertex(Algorithm algorithm) {
        try (Forest forest = new Forest(algorithm, 1)) {
            assertThat(forest.bulkQuery(new int[] {5, 5, 5, 6}, 2)).containsExactly(true, false);
            forest.bulkUpdate(new int[] {0, 1}, 1);
            assertThat(forest.bulkQuery(new int[] {5, 5, 0, 6, 1, 0}, 3)).containsExactly(true, false, true);
            assertThat(forest.component(9)).isEqualTo(9);
            assertThat(forest.stats()).isEqualTo(new Stats(2, 1, 1, 2));
        }
    }

    @ParameterizedTest
    @EnumSource
    void aNegativeVertexSpoilsNothing(Algorithm algorithm) {
        try (Forest forest = new Forest(algorithm, 1)) {
            assertThatThrownBy(() -> forest.bulkUpdate(new int[] {0, 1, 2, -3}, 2))
                    .hasMessageContaining("vertex -3");
            assertThat(forest.stats()).isEqualTo(new Stats(0, 0, 0, 0));
        }
    }

    private static int[] generate(Shape shape, int vertices, int edges, long seed) {
        int[] ends = new int[2 * edges];
        new EdgeGenerator(shape, vertices, edges, seed).fill(0, edges, ends);
        return ends;
    }

    private static void assertOneComponent(Algorithm algorithm, IntUnaryOperator src, IntUnaryOperator dst) {
        int[] ends = new int[2 * (MILLION - 1)];
        Arrays.setAll(ends, end -> (end % 2 == 0 ? src : dst).applyAsInt(end / 2));
        try (Forest forest = new Forest(algorithm, 2)) {
            forest.bulkUpdate(ends, MILLION - 1);
            assertThat(forest.stats()).isEqualTo(new Stats(MILLION, MILLION - 1, 1, MILLION));
            boolean[] allConnected = new boolean[MILLION - 1];
            Arrays.fill(allConnected, true);
            assertThat(forest.bulkQuery(ends, MILLION - 1)).isEqualTo(allConnected);
            assertThat(forest.component(MILLION - 1)).isZero();
        }
    }

    private static void assertMatchesSearch(Forest forest, int[] ends, int edges) {
        int vertices = Arrays.stream(ends, 0, 2 * edges).max().orElse(-1) + 1;
        DenseOracle oracle = new DenseOracle(vertices, ends, edges);
        assertThat(forest.stats()).isEqualTo(new Stats(vertices, edges, oracle.components, oracle.largest));

        int[] pairs = new Random(edges).ints(2L * vertices, 0, vertices).toArray();
        boolean[] expected = new boolean[vertices];
        for (int i = 0; i < vertices; i++) {
            expected[i] = oracle.labels[pairs[2 * i]] == oracle.labels[pairs[2 * i + 1]];
        }
        assertThat(forest.bulkQuery(pairs, vertices)).isEqualTo(expected);
        assertThat(IntStream.range(0, vertices).map(forest::component).toArray())
                .isEqualTo(oracle.labels);
        assertThat(IntStream.range(0, vertices).map(forest::size).toArray()).isEqualTo(oracle.sizes);
    }
}
