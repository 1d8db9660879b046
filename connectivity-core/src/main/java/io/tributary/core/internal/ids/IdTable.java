package io.tributary.core.internal.ids;

import io.tributary.core.internal.Workers;
import java.security.SecureRandom;
import java.util.Arrays;

/**
 * Numbers ids 0, 1, 2 and so on, in order of first appearance whatever the number of threads.
 *
 * <p>A batch goes in rounds of four parallel steps: look up every id, and let new ones claim a slot; count the claims
 * that each chunk won; number the winners from the running total; give the repeats their winner's number. Ids are
 * compared whole, and the hash has a secret seed, so crafted ids can neither merge nor slow the table.
 */
public final class IdTable {
    /** Three quarters of the longest table, rounded down. */
    public static final int MAX_VERTICES = 800_000_000;

    private static final int GRAIN = 1024;

    /** Enough work to pay for waking the workers four times, and few enough slots to stay in the cache meanwhile. */
    private static final int ROUND_PER_WORKER = 1 << 17;

    private final Workers workers;
    private final IdStore store;
    private final Prober[] probers;
    private long[] slots = new long[256];
    private int size;

    /** For each chunk of a round, what is known about its new ids. */
    private Chunk[] chunks = new Chunk[0];

    private static final class Chunk {
        /** Places of new ids in the batch: the winners in order, then the repeats. */
        final int[] places = new int[GRAIN];

        boolean hasNew;
        int winners;
        int repeats;
        int bytes;
        int firstVertex;
        long address;
    }

    public IdTable(boolean text, Workers workers) {
        this(text, Ranks.NONE, workers);
    }

    public IdTable(boolean text, Ranks ranks, Workers workers) {
        long seed = new SecureRandom().nextLong();
        this.workers = workers;
        this.store = new IdStore(text, ranks);
        this.probers = new Prober[workers.threads()];
        Arrays.setAll(probers, worker -> new Prober(store, seed));
    }

    public int size() {
        return size;
    }

    public IdStore store() {
        return store;
    }

    /** Makes room for that many ids in one step. */
    public void reserve(int vertices) {
        growSlots(vertices);
        store.reserve(vertices);
    }

    /** Writes each id's vertex, or a negative number for an id that is not there. */
    public void find(IdList ids, int[] vertices) {
        workers.forEach(
                ids.size(), GRAIN, (worker, from, to) -> probers[worker].lookUp(slots, ids, from, to, vertices, false));
    }

    /** The vertices of each pair. An id that is not there gets a negative number, the same only for the same id. */
    public int[] findPairs(IdList ends) {
        int[] vertices = new int[ends.size()];
        find(ends, vertices);
        workers.forEach(ends.size() >> 1, 1 << 16, (worker, from, to) -> {
            for (int end = 2 * from; end < 2 * to; end += 2) {
                if ((vertices[end] & vertices[end + 1]) < 0 && !ends.same(end, end + 1)) {
                    vertices[end + 1]--;
                }
            }
        });
        return vertices;
    }

    /** A new table of some of this one's ids, numbered in the order given. */
    public IdTable copyOf(int[] kept) {
        IdTable copy = new IdTable(store.isText(), store.ranks, workers);
        copy.reserve(kept.length);
        IdList ids = new IdList(store.isText());
        int[] numbers = new int[Math.min(kept.length, ROUND_PER_WORKER)];
        for (int from = 0; from < kept.length; from += numbers.length) {
            ids.truncate(0);
            for (int i = from; i < Math.min(kept.length, from + numbers.length); i++) {
                store.appendTo(ids, kept[i]);
            }
            copy.add(ids, numbers);
        }
        return copy;
    }

    /** Writes each id's vertex, adding the ids that are new. */
    public void add(IdList ids, int[] vertices) {
        int start = 0;
        while (start < ids.size()) {
            growSlots(size);
            // The table is at most three quarters full, so an eighth of it can always be claimed.
            int count = Math.min(ids.size() - start, Math.min(slots.length / 8, ROUND_PER_WORKER * probers.length));
            if (claim(ids, start, count, vertices)) {
                workers.forEach(count, GRAIN, findWinners(start, ids, vertices));
                allocate(Workers.chunks(count, GRAIN));
                workers.forEach(count, GRAIN, (worker, from, to) -> number(chunks[from / GRAIN], ids, vertices));
                workers.forEach(count, GRAIN, (worker, from, to) -> follow(chunks[from / GRAIN], vertices));
            }
            start += count;
        }
    }

    public long bytesHeld() {
        return (long) Long.BYTES * slots.length + store.bytesHeld();
    }

    private void growSlots(int vertices) {
        int length = slots.length;
        while (vertices > length / 4 * 3 && length < Slots.MAX_LENGTH) {
            length *= 2;
        }
        if (length > slots.length) {
            slots = Slots.resize(slots, length, workers);
        }
    }

    private boolean claim(IdList ids, int start, int count, int[] vertices) {
        int used = Workers.chunks(count, GRAIN);
        if (used > chunks.length) {
            chunks = new Chunk[used];
            Arrays.setAll(chunks, chunk -> new Chunk());
        }
        workers.forEach(
                count,
                GRAIN,
                (worker, from, to) -> chunks[from / GRAIN].hasNew =
                        probers[worker].lookUp(slots, ids, start + from, start + to, vertices, true));
        for (int chunk = 0; chunk < used; chunk++) {
            if (chunks[chunk].hasNew) {
                return true;
            }
        }
        return false;
    }

    /** Sorts a chunk's new ids into winners and repeats, and leaves a repeat with its winner's place. */
    private Workers.Body findWinners(int start, IdList ids, int[] vertices) {
        return (worker, from, to) -> {
            Chunk chunk = chunks[from / GRAIN];
            int[] places = chunk.places;
            int fresh = 0;
            for (int index = start + from; chunk.hasNew && index < start + to; index++) {
                places[fresh] = index;
                fresh += vertices[index] >>> 31;
            }
            int[] claimants = new int[fresh];
            for (int i = 0; i < fresh; i++) {
                claimants[i] = Slots.claimant(slots[~vertices[places[i]]]);
            }
            chunk.winners = 0;
            chunk.repeats = fresh;
            chunk.bytes = 0;
            for (int i = 0; i < fresh; i++) {
                int index = places[i];
                int first = claimants[i];
                if (first == index) {
                    places[i] = places[chunk.winners];
                    places[chunk.winners++] = index;
                    chunk.bytes += ids.isSpilled(index) ? TextWord.length(ids.words[index]) : 0;
                } else {
                    vertices[index] = first;
                }
            }
            chunk.repeats -= chunk.winners;
        };
    }

    private void allocate(int used) {
        int total = size;
        for (int i = 0; i < used; i++) {
            chunks[i].firstVertex = total;
            chunks[i].address = store.allocate(chunks[i].bytes);
            total += chunks[i].winners;
        }
        if (total > MAX_VERTICES) {
            throw new IllegalStateException("a graph holds at most " + MAX_VERTICES
                    + " vertices; spread it with --shards, or split the ids over several graphs");
        }
        store.reserve(total);
        size = total;
    }

    private void number(Chunk chunk, IdList ids, int[] vertices) {
        // The slots have a loop of their own, in which their misses overlap.
        for (int i = 0; i < chunk.winners; i++) {
            int position = ~vertices[chunk.places[i]];
            slots[position] = Slots.entry(Slots.tag(slots[position]), chunk.firstVertex + i);
        }
        long address = chunk.address;
        for (int i = 0; i < chunk.winners; i++) {
            int index = chunk.places[i];

            int vertex = chunk.firstVertex + i;
            address = store.put(vertex, ids, index, address);

            vertices[index] = vertex;
        }
    }

    private static void follow(Chunk chunk, int[] vertices) {
        for (int i = chunk.winners; i < chunk.winners + chunk.repeats; i++) {
            vertices[chunk.places[i]] = vertices[vertices[chunk.places[i]]];
        }
    }
}
