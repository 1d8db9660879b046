package io.tributary.core.internal.joins;

import static org.assertj.core.api.Assertions.assertThat;

import io.tributary.core.internal.Linked;
import io.tributary.core.internal.TunedUnionFind;
import io.tributary.core.internal.UnionFind;
import io.tributary.core.internal.VertexOrder;
import io.tributary.core.internal.Workers;
import io.tributary.core.internal.columns.ComponentColumn;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class LabelColumnsTest {
    private static final int VERTICES = 60;

    /** A minimum, as a column that is no sum. */
    private record Least(long[] values) implements ComponentColumn {
        @Override
        public long of(int vertex) {
            return values[vertex];
        }

        @Override
        public long empty() {
            return Long.MAX_VALUE;
        }

        @Override
        public long merge(long one, long other) {
            return Math.min(one, other);
        }
    }

    @Property(tries = 30, seed = "1")
    void aSumAndAMinimumFollowEveryMergeAndAreFoundAgainFromTheForest(@ForAll long seed) {
        Random random = new Random(seed);
        long[] values = random.longs(VERTICES, -1000, 1000).toArray();
        List<ComponentColumn> columns = List.of(vertex -> values[vertex], new Least(values));
        UnionFind sets = new TunedUnionFind(new Workers(1), VertexOrder.NATURAL);
        sets.growTo(VERTICES);
        LabelColumns followed = new LabelColumns(columns, sets);
        for (int round = 0; round < 12; round++) {
            Linked linked = sets.bulkLink(random.ints(10, 0, VERTICES).toArray(), 5, false, false);
            for (int merge = 0; merge < linked.ceased().length; merge++) {
                followed.merge(linked.ceased()[merge], linked.into()[merge]);
            }
            for (LabelColumns found : List.of(followed, new LabelColumns(columns, sets))) {
                IntStream.range(0, VERTICES).map(sets::label).forEach(label -> {
                    LongSummaryStatistics expected = IntStream.range(0, VERTICES)
                            .filter(vertex -> sets.label(vertex) == label)
                            .mapToLong(vertex -> values[vertex])
                            .summaryStatistics();
                    assertThat(List.of(found.get(label, 0), found.get(label, 1)))
                            .containsExactly(expected.getSum(), expected.getMin());
                });
            }
        }
    }
}
