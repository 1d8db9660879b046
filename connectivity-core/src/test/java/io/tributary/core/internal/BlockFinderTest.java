package io.tributary.core.internal;

import static io.tributary.core.internal.BlockFinder.BLOCK;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BlockFinderTest {
    private static final int VERTICES = 5000;

    /** The nearer parents are to their children, the taller the trees. */
    @ParameterizedTest
    @ValueSource(ints = {1, 10, VERTICES})
    void findsTheRootsThatPlainWalksFind(int reach) {
        Random random = new Random(reach);
        int[] cells = IntStream.range(0, VERTICES)
                .map(v -> v == 0 || random.nextInt(100) == 0 ? -1 : v - 1 - random.nextInt(Math.min(v, reach)))
                .toArray();
        int[] roots = IntStream.range(0, VERTICES)
                .map(v -> walk(cells, v).min().orElseThrow())
                .toArray();
        BlockFinder finder = new BlockFinder();
        for (int count : new int[] {0, 1, 100, BLOCK, BLOCK}) {
            int[] block = random.ints(count, 0, VERTICES).toArray();
            int[] expected = Arrays.stream(block).map(v -> roots[v]).toArray();
            finder.resolve(cells, block, count);
            assertThat(block).isEqualTo(expected);
        }
    }

    @Test
    void climbsUpOneLongPathShortenItForEachOther() {
        int length = 1 << 16;
        int[] cells = IntStream.range(-1, length - 1).toArray();
        int[] block = new int[BLOCK];
        Arrays.fill(block, length - 1);
        new BlockFinder().resolve(cells, block, BLOCK);
        assertThat(block).containsOnly(0);
        assertThat(walk(cells, length - 1).count()).isLessThan(40);
    }

    private static IntStream walk(int[] cells, int start) {
        return IntStream.iterate(start, vertex -> vertex >= 0, vertex -> cells[vertex]);
    }
}
