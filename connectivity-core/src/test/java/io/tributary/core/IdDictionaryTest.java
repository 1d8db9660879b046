package io.tributary.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.tributary.testing.Ids;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class IdDictionaryTest {
    /** Half a million ids share some thirty 32-bit tags, so this also shows that ids are compared whole. */
    @ParameterizedTest
    @MethodSource("io.tributary.testing.Ids#both")
    <V> void idsAreNumberedAsAPlainMapNumbersThem(Ids<V> ids) {
        Random random = new Random(8);
        Map<V, Integer> plain = new HashMap<>();
        try (IdDictionary<V> dictionary = new IdDictionary<>(ids.type(), 6)) {
            for (int range : new int[] {10, 3000, 2_000_000, 2_000_000}) {
                EdgeBatch<V> batch = ids.type().newBatch();
                int[] before = new int[300_000];
                int[] after = new int[300_000];
                int known = plain.size();
                for (int end = 0; end < after.length; end += 2) {
                    V src = ids.get(random.nextInt(range));
                    V dst = ids.get(random.nextInt(range));
                    batch.add(src, dst);
                    after[end] = plain.computeIfAbsent(src, id -> plain.size());
                    after[end + 1] = plain.computeIfAbsent(dst, id -> plain.size());
                }
                Arrays.setAll(before, end -> after[end] < known ? after[end] : -1);
                assertThat(dictionary.find(batch)).isEqualTo(before);
                assertThat(dictionary.add(batch)).isEqualTo(after);
                assertThat(dictionary.id(after[7])).isEqualTo(batch.dst(3));
            }
            assertThat(dictionary.size()).isEqualTo(plain.size());
        }
    }
}
