package io.tributary.testing;

import io.tributary.core.EdgeBatch;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * A seeded stream of changes. Its ids drift, so that old ones fall out of use, and it deletes mostly what it has added,
 * so that the graph stays about as sparse as it must be for deletions to split it.
 */
public final class RandomChanges<V> {
    private final Ids<V> ids;
    private final Random random;
    private final int span;
    private final boolean keyed;
    private final int keptLive;
    private final List<int[]> added = new ArrayList<>();
    private int step;

    /** About {@code span} ids are in use at a time. */
    public RandomChanges(Ids<V> ids, Random random, int span, boolean keyed) {
        this.ids = ids;
        this.random = random;
        this.span = span;
        this.keyed = keyed;
        this.keptLive = span / 2 + random.nextInt(2 * span);
    }

    /** Times rise by one for each entry, and may be out of order by the span. */
    public EdgeBatch<V> next(int size) {
        EdgeBatch<V> batch = ids.type().newBatch();
        for (int i = 0; i < size; i++, step++) {
            int roll = random.nextInt(Math.max(200, span));
            if (roll < 4) {
                batch.addVertex(ids.get(roll < 2 ? vertex() : hub()))
                        .as(List.of(EdgeBatch.Op.ERASE, EdgeBatch.Op.BLOCK, EdgeBatch.Op.ERASE, EdgeBatch.Op.UNBLOCK)
                                .get(roll));
            } else if (roll < 6) {
                batch.addVertex(ids.get(vertex())).as(EdgeBatch.Op.UNBLOCK);
            } else if (random.nextInt(2 * keptLive) < added.size()) {
                int oldest = random.nextInt(Math.min(added.size(), random.nextInt(9) == 0 ? Integer.MAX_VALUE : 5));
                add(batch, random.nextInt(20) == 0 ? entry() : added.remove(oldest))
                        .as(EdgeBatch.Op.DELETE);
            } else {
                added.add(
                        random.nextInt(10) == 0 && !added.isEmpty()
                                ? added.get(random.nextInt(added.size()))
                                : entry());
                add(batch, added.get(added.size() - 1)).at(step - random.nextInt(span));
            }
        }
        return batch;
    }

    /** An id that is in use now, or was, or will be. */
    public V any() {
        return ids.get(Math.max(0, vertex() + random.nextInt(span) - span / 2));
    }

    private EdgeBatch<V> add(EdgeBatch<V> batch, int[] entry) {
        int end = random.nextInt(2);
        if (entry[1] < 0) {
            batch.addVertex(ids.get(entry[0]));
        } else {
            batch.add(ids.get(entry[end]), ids.get(entry[1 - end]));
        }
        return entry[2] < 0 ? batch : batch.keyed(entry[2] % 2 == 0 ? "" + entry[2] : "a long key, " + entry[2]);
    }

    /** Two ends, of which a negative one makes a declaration, and a key unless that is negative. */
    private int[] entry() {
        int src = vertex();
        int dst = switch (random.nextInt(12)) {
            case 0 -> -1;
            case 1 -> src;
            case 2, 3 -> hub();
            case 4, 5, 6 -> src + 1;
            default -> vertex();
        };
        return new int[] {
            src, dst, keyed && step > 20 && random.nextInt(8) > 0 ? step / 2 + random.nextInt(2 * span) : -1
        };
    }

    private int vertex() {
        return step / 4 + random.nextInt(span);
    }

    private int hub() {
        return step / (8 * span) * 2 * span;
    }
}
