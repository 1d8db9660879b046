package io.tributary.core.internal.paper;

import static org.assertj.core.api.Assertions.assertThat;

import io.tributary.core.generate.Shape;
import io.tributary.core.internal.Workers;
import io.tributary.core.internal.paper.primitives.Sequences;
import io.tributary.testing.DenseOracle;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ConnectedComponentsTest {
    @AutoClose
    private final Workers workers = new Workers(4);

    private final Sequences sequences = new Sequences(workers);
    private final ConnectedComponents reservations = DeterministicReservations.on(sequences);
    private final ConnectedComponents contraction = new Contraction(sequences, new SplittableRandom(1));

    @ParameterizedTest
    @EnumSource
    void bothFindWhatASearchFinds(Shape shape) {
        for (int vertices : new int[] {1, 2, 30, 1000, 50_000}) {
            for (int edges : new int[] {0, vertices / 2, 2 * vertices}) {
                int[] ends = Graphs.generate(shape, vertices, edges, edges);
                DenseOracle oracle = new DenseOracle(vertices, ends, edges);
                for (ConnectedComponents cc : List.of(reservations, contraction)) {
                    int[] found = cc.representatives(vertices, ends.clone());
                    assertThat(Arrays.stream(found).map(v -> oracle.labels[v]).toArray())
                            .isEqualTo(oracle.labels);
                    assertThat(Arrays.stream(found).distinct().count()).isEqualTo(oracle.components);
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void reservationsChooseTheSameRootsOnAnyNumberOfThreads(Shape shape) {
        int[] ends = Graphs.generate(shape, 100_000, 120_000, 1);
        try (Workers one = new Workers(1)) {
            assertThat(reservations.representatives(100_000, ends.clone()))
                    .isEqualTo(DeterministicReservations.on(new Sequences(one)).representatives(100_000, ends));
        }
    }

    @Test
    void aStarDoesNotMakeEdgesQueueForItsCentre() {
        int leaves = 50_000;
        int[] ends = IntStream.range(0, leaves)
                .flatMap(i -> IntStream.of(leaves - 1 - i, leaves))
                .toArray();
        reservations.representatives(leaves + 1, ends);
        assertThat(sequences.work()).isLessThan(10L * leaves);
    }

    @ParameterizedTest
    @EnumSource
    void aDecompositionCutsFewEdges(Shape shape) {
        int edges = 60_000;
        int[] ends = Graphs.generate(shape, 30_000, edges, 1);
        int[] centres = Decomposition.centres(sequences, 30_000, ends, 1);
        long cut = IntStream.range(0, edges)
                .filter(edge -> centres[ends[2 * edge]] != centres[ends[2 * edge + 1]])
                .count();
        assertThat((double) cut / edges).isLessThan(2 * Decomposition.BETA);
    }

    @Test
    void contractionDoesLinearWorkOnAPath() {
        assertThat(workForEachEdgeOfPath(1 << 18)).isLessThan(1.25 * workForEachEdgeOfPath(1 << 13));
    }

    private double workForEachEdgeOfPath(int edges) {
        int[] ends = IntStream.range(0, 2 * edges).map(end -> (end + 1) / 2).toArray();
        long before = sequences.work();
        contraction.representatives(edges + 1, ends);
        return (double) (sequences.work() - before) / edges;
    }
}
