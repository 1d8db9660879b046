package io.tributary.core.internal.paper.primitives;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tributary.core.internal.Workers;
import io.tributary.core.internal.paper.primitives.Duplicates.Renaming;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each primitive beside a plain twin, at lengths on both sides of a chunk's edge. */
class PrimitivesTest {
    @AutoClose
    private final Workers workers = new Workers(4);

    private final Sequences sequences = new Sequences(workers);
    private final Random random = new Random(1);

    @Retention(RetentionPolicy.RUNTIME)
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, Sequences.GRAIN, Sequences.GRAIN + 1, 50_000})
    @interface AtEachLength {}

    @AtEachLength
    void prefixSumIsExclusive(int length) {
        int[] values = random.ints(length, 0, 100).toArray();
        int[] expected = new int[length + 1];
        for (int i = 0; i < length; i++) {
            expected[i + 1] = expected[i] + values[i];
        }
        assertThat(sequences.prefixSum(values)).isEqualTo(expected[length]);
        assertThat(values).isEqualTo(Arrays.copyOf(expected, length));
    }

    @Test
    void prefixSumRefusesToOverflow() {
        assertThatThrownBy(() -> sequences.prefixSum(new int[] {Integer.MAX_VALUE, 1}))
                .isInstanceOf(ArithmeticException.class);
    }

    @AtEachLength
    void maxLooksAtEveryChunk(int length) {
        assertThat(sequences.max(length, (from, to) -> to)).isEqualTo(length);
        assertThat(sequences.max(length, (from, to) -> length - from)).isEqualTo(length);
    }

    @AtEachLength
    void filterKeepsOrder(int length) {
        int[] values = random.ints(length).toArray();
        int[] kept = sequences.filter(
                length,
                (from, to, out) ->
                        Arrays.stream(values, from, to).filter(v -> v > 0).forEach(out::add));
        assertThat(kept).isEqualTo(Arrays.stream(values).filter(v -> v > 0).toArray());
    }

    @AtEachLength
    void packJoinsEmptyAndLongPieces(int length) {
        List<IntArrayList> pieces = IntStream.of(0, length, 0, 0, 3, length, 0)
                .mapToObj(size -> IntArrayList.wrap(random.ints(size).toArray()))
                .toList();
        assertThat(sequences.pack(pieces))
                .isEqualTo(pieces.stream().flatMapToInt(IntArrayList::intStream).toArray());
    }

    @AtEachLength
    void expandOffersEachElementOnceAndCutsLongLists(int length) {
        int[] lengths = IntStream.concat(random.ints(length, 0, 3), IntStream.of(30_000, 0))
                .toArray();
        AtomicInteger longestSlice = new AtomicInteger();
        int[] expanded = sequences.expand(lengths, (item, from, to, out) -> {
            longestSlice.accumulateAndGet(to - from, Math::max);
            IntStream.range(from, to).forEach(i -> out.add(31 * item + i));
        });
        assertThat(expanded)
                .isEqualTo(IntStream.range(0, lengths.length)
                        .flatMap(item -> IntStream.range(0, lengths[item]).map(i -> 31 * item + i))
                        .toArray());
        assertThat(longestSlice).hasValueLessThanOrEqualTo(Sequences.GRAIN);
    }

    @AtEachLength
    void intSortIsStable(int length) {
        for (int keys : new int[] {1, 7, 2049, Integer.MAX_VALUE}) {
            int[] pairs = numberedKeys(length, keys);
            int[] expected = IntStream.range(0, length)
                    .boxed()
                    .sorted(Comparator.comparingInt(i -> pairs[2 * i]))
                    .flatMapToInt(i -> IntStream.of(pairs[2 * i], i))
                    .toArray();
            assertThat(IntSort.sort(sequences, pairs, keys)).isEqualTo(expected);
        }
    }

    @AtEachLength
    void groupsListTheValuesOfEachKey(int length) {
        int[] pairs = numberedKeys(length, 50);
        Groups groups = new Groups(sequences, pairs, 52);
        IntStream.range(0, 52)
                .forEach(key -> assertThat(IntStream.range(0, groups.size(key))
                                .map(i -> groups.get(key, i))
                                .toArray())
                        .isEqualTo(IntStream.range(0, length)
                                .filter(i -> pairs[2 * i] == key)
                                .toArray()));
    }

    @AtEachLength
    void duplicatesGoWhateverEarlierCallsLeftInTheTable(int length) {
        Duplicates duplicates = new Duplicates(sequences);
        duplicates.reserve(20_000);
        for (int bound : new int[] {20_000, 3, 1000}) {
            int[] values = random.ints(length, 0, bound).toArray();
            int[] expected = Arrays.stream(values).distinct().sorted().toArray();
            assertThat(Arrays.stream(duplicates.removeDup(values, length))
                            .sorted()
                            .toArray())
                    .isEqualTo(expected);

            Renaming renaming = duplicates.rename(values);
            assertThat(renaming.distinct()).hasSameSizeAs(expected);
            assertThat(Arrays.stream(renaming.names())
                            .map(name -> renaming.distinct()[name])
                            .toArray())
                    .isEqualTo(values);
        }
    }

    private int[] numberedKeys(int length, int keys) {
        return IntStream.range(0, length)
                .flatMap(i -> IntStream.of(random.nextInt(keys), i))
                .toArray();
    }
}
