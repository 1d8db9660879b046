package io.tributary.core.internal.paper;

import static org.assertj.core.api.Assertions.assertThat;

import io.tributary.core.internal.VertexOrder;
import io.tributary.core.internal.Workers;
import io.tributary.core.internal.paper.primitives.Groups;
import io.tributary.core.internal.paper.primitives.Sequences;
import java.util.Arrays;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParallelJoinTest {
    @AutoClose
    private final Workers workers = new Workers(4);

    private final Sequences sequences = new Sequences(workers);

    @ParameterizedTest
    @CsvSource({"1,0", "2,1", "3,2", "8,3", "9,4", "4096,12", "4097,13", "100000,17"})
    void takesCeilLog2Levels(int roots, int expectedLevels) {
        int[] levels = new int[roots];
        LongAdder unions = new LongAdder();
        ParallelJoin join = new ParallelJoin(workers, sequences, (u, v) -> {
            unions.increment();
            levels[u] = 1 + Math.max(levels[u], levels[v]);
            return u;
        });
        int[] left = join.joinEach(groups(roots, root -> 0));
        assertThat(left).hasSize(1);
        assertThat(levels[left[0]]).isEqualTo(expectedLevels);
        assertThat(unions.sum()).isEqualTo(roots - 1);
    }

    @Test
    void keepsGroupsApart() {
        int vertices = 1 << 16;
        Trees trees = new Trees(sequences, VertexOrder.NATURAL);
        trees.add(vertices);
        int[] roots = new ParallelJoin(workers, sequences, trees::union)
                .joinEach(groups(vertices, vertex -> Integer.numberOfTrailingZeros(vertex | vertices)));
        for (int zeros = 0; zeros < 16; zeros++) {
            assertThat(trees.size(roots[zeros])).isEqualTo(vertices >> (zeros + 1));
            assertThat(trees.label(roots[zeros])).isEqualTo(1 << zeros);
        }
        assertThat(Arrays.stream(roots)).hasSize(17).allMatch(trees::isRoot);
    }

    private Groups groups(int roots, IntUnaryOperator key) {
        int[] pairs = IntStream.range(0, roots)
                .flatMap(root -> IntStream.of(key.applyAsInt(root), root))
                .toArray();
        return new Groups(sequences, pairs, roots);
    }
}
