package io.tributary.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.tributary.testing.Ids;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class EdgeBatchTest {
    private record Entry<V>(V src, V dst, boolean isVertex, long time) {}

    @Property(tries = 200, seed = "9")
    void aBatchBehavesLikeAListOfEntries(@ForAll boolean text, @ForAll long seed) {
        check(Ids.of(text), new Random(seed));
    }

    private static <V> void check(Ids<V> ids, Random random) {
        EdgeBatch<V> batch = ids.type().newBatch();
        List<Entry<V>> model = new ArrayList<>();
        for (int step = 0; step < 10; step++) {
            EdgeBatch<V> other = ids.type().newBatch();
            List<Entry<V>> entries = fill(other, ids, random);
            int from = random.nextInt(entries.size() + 1);
            if (random.nextBoolean()) {
                batch.addBytes(other.toBytes());
                model.addAll(entries);
            } else {
                batch.addAll(other, from, entries.size());
                model.addAll(entries.subList(from, entries.size()));
            }
            model.subList(Math.max(0, model.size() - random.nextInt(4)), model.size())
                    .clear();
            batch.truncate(model.size());
            assertThat(entries(batch)).isEqualTo(model);
            assertThat(batch.edgeCount())
                    .isEqualTo(model.stream().filter(entry -> !entry.isVertex).count());
        }
        model.sort(Comparator.comparingLong(Entry::time));
        assertThat(entries(batch.inTimeOrder())).isEqualTo(model);
    }

    private static <V> List<Entry<V>> fill(EdgeBatch<V> batch, Ids<V> ids, Random random) {
        List<Entry<V>> entries = new ArrayList<>();
        for (int count = random.nextInt(12); count > 0; count--) {
            V src = ids.get(random.nextInt(40));
            boolean isVertex = random.nextInt(4) == 0;
            V dst = isVertex ? src : ids.get(random.nextInt(40));
            long time = random.nextBoolean() ? EdgeBatch.NO_TIME : random.nextInt(10) - 5;
            EdgeBatch<V> added = isVertex ? batch.addVertex(src) : batch.add(src, dst);
            if (time != EdgeBatch.NO_TIME) {
                added.at(time);
            }
            entries.add(new Entry<>(src, dst, isVertex, time));
        }
        return entries;
    }

    private static <V> List<Entry<V>> entries(EdgeBatch<V> batch) {
        return IntStream.range(0, batch.size())
                .mapToObj(i -> new Entry<>(batch.src(i), batch.dst(i), batch.isVertex(i), batch.time(i)))
                .toList();
    }
}
