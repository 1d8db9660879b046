package io.tributary.core.internal.paper;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.tributary.core.generate.Shape;
import io.tributary.core.internal.TunedUnionFind;
import io.tributary.core.internal.UnionFind;
import io.tributary.core.internal.VertexOrder;
import io.tributary.core.internal.Workers;
import io.tributary.core.internal.paper.PaperUnionFind.Variant;
import io.tributary.testing.DenseOracle;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PaperUnionFindTest {
    private static final VertexOrder REVERSED = Math::max;
    private static final VertexOrder SCRAMBLED = (a, b) -> Integer.reverse(a) < Integer.reverse(b) ? a : b;

    @AutoClose
    private final Workers workers = new Workers(4);

    @ParameterizedTest
    @EnumSource
    void noVertexIsDeeperThanLog2OfItsTreesSize(Variant variant) {
        int vertices = 1 << 14;
        for (Shape shape : Shape.values()) {
            PaperUnionFind sets = create(variant, VertexOrder.NATURAL, vertices);
            Trees trees = sets.trees();
            for (int batch = 0; batch < 12; batch++) {
                sets.bulkUpdate(Graphs.generate(shape, vertices, vertices, batch), 4 << batch);
                assertThat(IntStream.range(0, vertices)
                                .filter(v -> 1L << Graphs.depth(trees, v) > trees.size(trees.find(v))))
                        .isEmpty();
            }
        }
    }

    @Test
    void aStarReachesThatBound() {
        int vertices = 1 << 14;
        PaperUnionFind sets = create(Variant.SIMPLE, VertexOrder.NATURAL, vertices);
        sets.bulkUpdate(
                IntStream.range(1, vertices).flatMap(v -> IntStream.of(0, v)).toArray(), vertices - 1);
        assertThat(Graphs.height(sets.trees())).isEqualTo(14);
    }

    /** Bulk-Find takes each step up a tree in a parallel loop, so the work counted here includes every one. */
    @Test
    void workForEachOperationStaysFlatAsTheGraphGrows() {
        assertThat(workForEachOperation(1 << 20)).isLessThan(1.1 * workForEachOperation(1 << 16));
    }

    private double workForEachOperation(int vertices) {
        PaperUnionFind sets = create(Variant.WORK_EFFICIENT, VertexOrder.NATURAL, vertices);
        SplittableRandom random = new SplittableRandom(1);
        int batch = vertices / 4;
        for (int round = 0; round < 6; round++) {
            sets.bulkUpdate(random.ints(2L * batch, 0, vertices).toArray(), batch);
            sets.bulkQuery(random.ints(2L * batch, 0, vertices).toArray(), batch, new boolean[batch]);
        }
        return sets.work() / (12.0 * batch);
    }

    @ParameterizedTest
    @EnumSource
    void aTinyBatchOnAHugeForestIsCheap(Variant variant) {
        int vertices = 1 << 22;
        PaperUnionFind sets = create(variant, VertexOrder.NATURAL, vertices);
        SplittableRandom random = new SplittableRandom(1);
        sets.bulkUpdate(random.ints(20, 0, vertices).toArray(), 10);

        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        int[] ends = random.ints(20, 0, vertices).toArray();
        long work = sets.work();
        long bytes = threads.getCurrentThreadAllocatedBytes();
        sets.bulkUpdate(ends, 10);
        sets.bulkQuery(ends, 10, new boolean[10]);
        long allocated = threads.getCurrentThreadAllocatedBytes() - bytes;
        assertThat(allocated).isLessThan(vertices / 16);
        assertThat(sets.work() - work).isLessThan(3000);
    }

    @ParameterizedTest
    @EnumSource
    void labelsFollowTheGivenOrderThroughEveryExchange(Variant variant) {
        int vertices = 30_000;
        for (VertexOrder order : new VertexOrder[] {REVERSED, SCRAMBLED}) {
            int[] ends = Graphs.generate(Shape.RANDOM, vertices, 30_000, 1);
            UnionFind[] relay = {
                create(variant, order, 0), new TunedUnionFind(workers, order), create(variant, order, 0)
            };
            relay[0].growTo(vertices);
            for (int leg = 0; leg < relay.length; leg++) {
                if (leg > 0) {
                    relay[leg].load(relay[leg - 1].copyCells());
                }
                relay[leg].bulkUpdate(Arrays.copyOfRange(ends, 16_000 * leg, 16_000 * (leg + 1)), 8000);
                assertMatches(relay[leg], new DenseOracle(vertices, ends, 8000 * (leg + 1)), order);
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void aLoadedPathOfAMillionBecomesAStar(Variant variant) {
        int vertices = 1_000_000;
        int[] cells = IntStream.rangeClosed(1, vertices).toArray();
        cells[vertices - 1] = -vertices;
        PaperUnionFind sets = create(variant, REVERSED, 0);
        sets.load(cells);
        assertThat(Graphs.height(sets.trees())).isEqualTo(1);

        sets.growTo(vertices + 1);
        sets.bulkUpdate(new int[] {0, vertices}, 1);
        assertThat(sets.label(5)).isEqualTo(vertices);
        assertThat(sets.largest()).isEqualTo(vertices + 1);
        assertThat(sets.components()).isEqualTo(1);
    }

    private PaperUnionFind create(Variant variant, VertexOrder order, int vertices) {
        PaperUnionFind sets = new PaperUnionFind(variant, workers, order, new SplittableRandom(1));
        sets.growTo(vertices);
        return sets;
    }

    private static void assertMatches(UnionFind sets, DenseOracle oracle, VertexOrder order) {
        int[] all = IntStream.range(0, sets.vertices()).toArray();
        int[] smallest = all.clone();
        for (int vertex : all) {
            smallest[oracle.labels[vertex]] = order.smaller(smallest[oracle.labels[vertex]], vertex);
        }
        int[] expected = Arrays.stream(oracle.labels).map(v -> smallest[v]).toArray();
        int[] labels = new int[all.length];
        sets.bulkLabel(all, all.length, labels);
        assertThat(labels).isEqualTo(expected);
        assertThat(Arrays.stream(all).map(sets::label).toArray()).isEqualTo(expected);
        assertThat(Arrays.stream(all).map(sets::size).toArray()).isEqualTo(oracle.sizes);
        assertThat(sets.components()).isEqualTo(oracle.components);
        assertThat(sets.largest()).isEqualTo(oracle.largest);
    }
}
