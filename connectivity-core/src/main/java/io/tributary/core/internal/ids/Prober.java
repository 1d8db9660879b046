package io.tributary.core.internal.ids;

/**
 * One worker's look-ups. A look-up is a chain of cache misses (slot, word, bytes), so a block of ids takes each link
 * of the chain together, in a loop that does not branch on what it loads.
 */
final class Prober {
    /** What {@link #lookUp} writes for an id that the table lacks. */
    static final int ABSENT = -1;

    private static final int BLOCK = 512;

    private final IdStore store;
    private final long seed;
    private final int[] tags = new int[BLOCK];
    private final int[] positions = new int[BLOCK];
    private final int[] searching = new int[BLOCK];
    private final int[] reached = new int[BLOCK];
    private final long[] loaded = new long[BLOCK];

    /** Keeps the compiler from dropping loads that are made only to fill the cache. */
    int touched;

    Prober(IdStore store, long seed) {
        this.store = store;
        this.seed = seed;
    }

    /**
     * Writes the vertex of each id in {@code [from, to)}. A new id gets {@link #ABSENT} or, when claiming, the
     * complement of the position of the slot that is claimed for it.
     *
     * @return whether any id was new
     */
    boolean lookUp(long[] slots, IdList ids, int from, int to, int[] vertices, boolean claiming) {
        int signs = 0;
        for (int start = from; start < to; start += BLOCK) {
            int count = Math.min(BLOCK, to - start);
            guess(slots, ids, start, count, vertices);
            loadIds(ids, start, count, vertices);
            for (int i = 0; i < count; i++) {
                int index = start + i;
                if (vertices[index] < 0 || !store.matches(loaded[i], ids, index)) {
                    vertices[index] = probe(slots, ids, index, tags[i], positions[i], claiming);
                    signs |= vertices[index];
                }
            }
        }
        return signs < 0;
    }

    /**
     * Guesses that an id is the first entry with its tag, and writes a negative number if there is none. The searches
     * advance together, a slot at a time, so that none branches on a load or waits alone for the next cache line.
     */
    private void guess(long[] slots, IdList ids, int start, int count, int[] vertices) {
        hash(slots, ids, start, count);
        for (int active = count; active > 0; ) {
            loadSlots(slots, active);
            active = advance(slots, active, vertices, start);
        }
    }

    private void hash(long[] slots, IdList ids, int start, int count) {
        for (int i = 0; i < count; i++) {
            tags[i] = (int) (ids.hash(start + i, seed) >>> 32);
            searching[i] = i;
            reached[i] = Slots.home(slots, tags[i]);
        }
    }

    private void loadSlots(long[] slots, int count) {
        for (int i = 0; i < count; i++) {
            loaded[i] = slots[reached[i]];
        }
    }

    /** Notes where each search stands, and keeps those that met another tag. */
    private int advance(long[] slots, int count, int[] vertices, int start) {
        int active = 0;
        for (int i = 0; i < count; i++) {
            long slot = loaded[i];
            int search = searching[i];
            int position = reached[i];
            int low = (int) slot;
            int otherTag = Slots.tag(slot) ^ tags[search];
            positions[search] = position;
            vertices[start + search] = Slots.vertex(slot) | (low >> 31); // negative for a claim too
            searching[active] = search;
            reached[active] = Slots.next(slots, position);
            active += ((otherTag | -otherTag) & (low | -low)) >>> 31;
        }
        return active;
    }

    private void loadIds(IdList ids, int start, int count, int[] vertices) {
        long[] words = store.words;
        if (words.length == 0) {
            return;
        }
        for (int i = 0; i < count; i++) {
            int vertex = vertices[start + i];
            loaded[i] = words[vertex & ~(vertex >> 31)];
        }
        if (ids.hasSpill()) {
            int sum = 0;
            for (int i = 0; i < count; i++) {
                sum += store.touch(loaded[i]);
            }
            touched += sum;
        }
    }

    /**
     * The whole look-up, for a new id or a wrong guess. It starts where the guess stopped: the slots before hold other
     * tags, and a slot never changes its tag.
     *
     * <p>A slot goes from empty to claimed once, and afterwards passes only between equal ids, to an earlier place
     * in the batch. Equal ids probe the same slots and look again after a failed compare-and-set, so they all stop
     * at one slot, and it ends up naming the first of them.
     */
    private int probe(long[] slots, IdList ids, int index, int tag, int first, boolean claiming) {
        int position = first;
        while (true) {
            long slot = Slots.read(slots, position);
            if (slot == 0) {
                if (!claiming) {
                    return ABSENT;
                }
                if (Slots.replace(slots, position, 0, Slots.claim(tag, index))) {
                    return ~position;
                }
            } else if (Slots.tag(slot) != tag || !holds(slot, ids, index)) {
                position = Slots.next(slots, position);
            } else if (!Slots.isClaim(slot)) {
                return Slots.vertex(slot);
            } else if (Slots.claimant(slot) < index || Slots.replace(slots, position, slot, Slots.claim(tag, index))) {
                return ~position;
            }
        }
    }

    private boolean holds(long slot, IdList ids, int index) {
        return Slots.isClaim(slot)
                ? ids.same(index, Slots.claimant(slot))
                : store.matches(store.words[Slots.vertex(slot)], ids, index);
    }
}
