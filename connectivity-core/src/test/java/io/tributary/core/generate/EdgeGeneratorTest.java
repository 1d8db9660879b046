package io.tributary.core.generate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EdgeGeneratorTest {
    @ParameterizedTest
    @EnumSource
    void aStreamDependsOnItsSeedAloneAndCanStartAnywhere(Shape shape) {
        int[] whole = ends(shape, 1000, 5000, 1);
        int[] tail = new int[200];
        new EdgeGenerator(shape, 1000, 5000, 1).fill(4900, 100, tail);
        assertThat(tail).isEqualTo(Arrays.copyOfRange(whole, 9800, 10_000));
        assertThat(whole).isNotEqualTo(ends(shape, 1000, 5000, 2));
        assertThat(Arrays.stream(whole)).allMatch(end -> end >= 0 && end < 1000);
    }

    @Test
    void everyGridVertexHasSixNeighbours() {
        assertThat(degrees(ends(Shape.GRID, 1100, 3000, 1), 1000)).containsOnly(6);
    }

    @Test
    void halfOfTheLocalEdgesAreShortAndAlmostNoRandomOnes() {
        assertThat(shortEdges(ends(Shape.LOCAL, 100_000, 10_000, 1))).isBetween(5000L, 6000L);
        assertThat(shortEdges(ends(Shape.RANDOM, 100_000, 10_000, 1))).isLessThan(30);
    }

    @Test
    void rmatHasHubsAndRandomHasNone() {
        assertThat(Arrays.stream(degrees(ends(Shape.RMAT, 1 << 16, 300_000, 1), 1 << 16))
                        .max()
                        .orElseThrow())
                .isGreaterThan(100);
        assertThat(Arrays.stream(degrees(ends(Shape.RANDOM, 1 << 16, 300_000, 1), 1 << 16))
                        .max()
                        .orElseThrow())
                .isLessThan(30);
    }

    private static int[] ends(Shape shape, int vertices, int edges, long seed) {
        int[] ends = new int[2 * edges];
        new EdgeGenerator(shape, vertices, edges, seed).fill(0, edges, ends);
        return ends;
    }

    private static int[] degrees(int[] ends, int vertices) {
        int[] degrees = new int[vertices];
        Arrays.stream(ends).forEach(end -> degrees[end]++);
        return degrees;
    }

    private static long shortEdges(int[] ends) {
        return IntStream.range(0, ends.length / 2)
                .filter(i -> Math.abs(ends[2 * i] - ends[2 * i + 1]) <= 32)
                .count();
    }
}
