package io.tributary.core.internal.paper;

import static org.assertj.core.api.Assertions.assertThat;

import io.tributary.core.internal.VertexOrder;
import io.tributary.core.internal.Workers;
import io.tributary.core.internal.paper.primitives.Duplicates;
import io.tributary.core.internal.paper.primitives.Sequences;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BulkFindTest {
    private static final int VERTICES = 1 << 16;

    @AutoClose
    private final Workers workers = new Workers(4);

    private final Sequences sequences = new Sequences(workers);
    private final SplittableRandom random = new SplittableRandom(1);
    private final Trees trees = tallestTrees();
    private final BulkFind bulkFind = new BulkFind(sequences, trees, new Duplicates(sequences), random);

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 100, 20_000, 200_000})
    void leavesTheForestThatSerialFindsLeave(int count) {
        assertActsLikeSerialFinds(bulkFind, count);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 20_000})
    void soDoIndependentFindsThatCompress(int count) {
        assertActsLikeSerialFinds(new IndependentFinds(sequences, trees, true), count);
    }

    @Test
    void independentFindsWithoutCompressionWriteNothing() {
        int[] before = Graphs.parents(trees);
        int[] roots = new IndependentFinds(sequences, trees, false).findAll(sequences.identity(VERTICES), VERTICES);
        assertThat(Graphs.parents(trees)).isEqualTo(before);
        assertThat(Arrays.stream(roots).distinct()).hasSize(4).allMatch(trees::isRoot);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 100, 20_000, 200_000})
    void climbsEachEdgeOnThePathsExactlyOnce(int count) {
        for (int round = 0; round < 3; round++) {
            int[] queries = random.ints(count, 0, VERTICES).toArray();
            BitSet onPaths = new BitSet();
            for (int query : queries) {
                for (int vertex = query; !trees.isRoot(vertex); vertex = trees.parent(vertex)) {
                    onPaths.set(vertex);
                }
            }
            BulkFind.Transcript transcript = bulkFind.climb(queries, count);
            int[] trails = transcript.trails();
            assertThat(IntStream.range(0, trails.length / 2)
                            .map(i -> trails[2 * i + 1])
                            .sorted()
                            .toArray())
                    .isEqualTo(onPaths.stream().toArray());
            bulkFind.distribute(transcript);
        }
    }

    @Test
    void theDistributorReturnsEachPairOnceAndReadsFewOthers() {
        int count = 50_000;
        int[] pairs = IntStream.range(0, count)
                .flatMap(to -> IntStream.of(to % 5 == 0 ? 0 : random.nextInt(20_000) << 16, to))
                .toArray();
        int[] responses = IntStream.range(0, 20_000)
                .flatMap(i -> IntStream.of(i << 16, i))
                .toArray();
        ResponseDistributor distributor = new ResponseDistributor(sequences, pairs, 1);

        long before = sequences.work();
        int[] delivered = distributor.allFrom(responses);
        assertThat(sequences.work() - before).isLessThan(7L * count);

        int[] senders = new int[count];
        Arrays.fill(senders, -1);
        IntStream.range(0, count).forEach(i -> senders[delivered[2 * i]] = delivered[2 * i + 1] << 16);
        assertThat(delivered).hasSize(2 * count);
        assertThat(senders)
                .isEqualTo(IntStream.range(0, count).map(to -> pairs[2 * to]).toArray());
    }

    private void assertActsLikeSerialFinds(Finder finder, int count) {
        int[] parents = Graphs.parents(trees);
        for (int round = 0; round < 3; round++) {
            int[] queries = random.ints(count + 5, 0, VERTICES).toArray();
            int[] expected = Arrays.stream(queries, 0, count)
                    .map(query -> textbookFind(parents, query))
                    .toArray();
            assertThat(finder.findAll(queries, count)).isEqualTo(expected);
            assertThat(Graphs.parents(trees)).isEqualTo(parents);
        }
    }

    private static int textbookFind(int[] parents, int vertex) {
        if (parents[vertex] != vertex) {
            parents[vertex] = textbookFind(parents, parents[vertex]);
        }
        return parents[vertex];
    }

    /** Four binomial trees: the highest that union by size allows. */
    private Trees tallestTrees() {
        Trees tall = new Trees(sequences, VertexOrder.NATURAL);
        tall.add(VERTICES);
        for (int size = 1; size < VERTICES / 4; size *= 2) {
            for (int first = 0; first < VERTICES; first += 2 * size) {
                tall.union(tall.find(first), tall.find(first + size));
            }
        }
        return tall;
    }
}
