package io.tributary.core.internal.joins;

import io.tributary.core.internal.SmallForests;
import io.tributary.core.internal.UnionFind;
import io.tributary.core.internal.Workers;
import it.unimi.dsi.fastutil.Hash;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.stream.IntStream;

/**
 * The edges of a batch that lead from one component to another, as the components were before it. They alone have the
 * effect of the whole batch. The components that they touch are numbered from 0 as <em>parts</em>, in order of first
 * appearance, so that what follows works in short arrays.
 */
public final class Crossings {
    private static final int GRAIN = 1 << 13;
    private static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(int[].class);

    /** Each crossing's place in the batch, in order. */
    private final int[] entries;

    /** The labels at both ends of each crossing, and their parts. */
    private final int[] labels;

    private final int[] parts;
    private final int[] labelOfPart;

    public Crossings(Workers workers, UnionFind sets, int[] ends, int edges) {
        int[] all = new int[2 * edges];
        sets.bulkLabel(ends, all.length, all);
        int[] starts = new int[Workers.chunks(edges, GRAIN) + 1];
        workers.forEach(edges, GRAIN, (worker, from, to) -> {
            int count = 0;
            for (int edge = from; edge < to; edge++) {
                count += all[2 * edge] == all[2 * edge + 1] ? 0 : 1;
            }
            starts[from / GRAIN + 1] = count;
        });
        for (int chunk = 1; chunk < starts.length; chunk++) {
            starts[chunk] += starts[chunk - 1];
        }
        entries = new int[starts[starts.length - 1]];
        labels = new int[2 * entries.length];
        workers.forEach(
                edges, GRAIN, (worker, from, to) -> gather(all, from, starts[from / GRAIN], starts[from / GRAIN + 1]));
        parts = new int[labels.length];
        labelOfPart = number(workers);
    }

    private void gather(int[] all, int firstEdge, int from, int to) {
        for (int edge = firstEdge, next = from; next < to; edge++) {
            entries[next] = edge;
            labels[2 * next] = all[2 * edge];
            labels[2 * next + 1] = all[2 * edge + 1];
            next += all[2 * edge] == all[2 * edge + 1] ? 0 : 1;
        }
    }

    /** Finds each label's first place through a hash table, in parallel, and numbers those places. */
    private int[] number(Workers workers) {
        int[] slots = new int[HashCommon.arraySize(labels.length, Hash.FAST_LOAD_FACTOR)];
        workers.forEach(labels.length, GRAIN, (worker, from, to) -> {
            for (int place = from; place < to; place++) {
                parts[place] = claim(slots, place);
            }
        });
        IntArrayList distinct = new IntArrayList();
        for (int place = 0; place < parts.length; place++) {
            int first = slots[parts[place]] - 1;
            parts[place] = first == place ? distinct.size() : parts[first];
            if (first == place) {
                distinct.add(labels[place]);
            }
        }
        return distinct.toIntArray();
    }

    /** Returns the slot of the label at a place. It holds one more than the earliest place that has come to it. */
    private int claim(int[] slots, int place) {
        int slot = HashCommon.mix(labels[place]) & (slots.length - 1);
        while (true) {
            int held = (int) SLOT.getOpaque(slots, slot);
            if (held != 0 && labels[held - 1] != labels[place]) {
                slot = (slot + 1) & (slots.length - 1);
            } else if ((held != 0 && held <= place) || SLOT.compareAndSet(slots, slot, held, place + 1)) {
                return slot;
            }
        }
    }

    public int count() {
        return entries.length;
    }

    public int entry(int crossing) {
        return entries[crossing];
    }

    /** The crossings as edges between labels. */
    public int[] labels() {
        return labels;
    }

    /** The crossings as edges between parts. */
    public int[] parts() {
        return parts;
    }

    public int[] labelOfPart() {
        return labelOfPart;
    }

    /** Makes a crossing a self-loop. */
    public void drop(int crossing) {
        labels[2 * crossing + 1] = labels[2 * crossing];
        parts[2 * crossing + 1] = parts[2 * crossing];
    }

    /** The entries that join two components when the batch is taken in order. */
    public IntList joiningEntries() {
        int[] parents = IntStream.range(0, labelOfPart.length).toArray();
        IntList joining = new IntArrayList();
        for (int crossing = 0; crossing < count(); crossing++) {
            int a = SmallForests.find(parents, parts[2 * crossing]);
            int b = SmallForests.find(parents, parts[2 * crossing + 1]);
            if (a != b) {
                parents[Math.max(a, b)] = Math.min(a, b);
                joining.add(entries[crossing]);
            }
        }
        return joining;
    }
}
