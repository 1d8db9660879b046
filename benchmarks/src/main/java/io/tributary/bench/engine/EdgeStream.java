package io.tributary.bench.engine;

import io.tributary.core.generate.EdgeGenerator;
import io.tributary.core.internal.Workers;
import java.util.stream.IntStream;

/** An input's edges. As many as fit a budget are generated once and held; the rest are generated at each reading. */
final class EdgeStream {
    /** The usual batch, which can then be handed out without a copy. */
    private static final int PIECE = Setup.BATCH;

    private static final int GRAIN = 1 << 14;

    private final Input input;
    private final EdgeGenerator generator;
    private final int[][] held;

    EdgeStream(Input input, long budgetBytes) {
        this.input = input;
        this.generator = input.generator();
        long pieces = (input.edges() + PIECE - 1) / PIECE;
        this.held = new int[(int) Math.min(pieces, budgetBytes / (2L * Integer.BYTES * PIECE))][];
        for (int piece = 0; piece < held.length; piece++) {
            long first = (long) piece * PIECE;
            held[piece] = generate(first, (int) Math.min(PIECE, input.edges() - first));
        }
    }

    Input input() {
        return input;
    }

    /** The ends of up to {@code limit} edges, from the one numbered {@code first}. The caller must not change them. */
    int[] read(long first, int limit) {
        int count = (int) Math.min(limit, input.edges() - first);
        if (first + count > (long) held.length * PIECE) {
            return generate(first, count);
        }
        if (first % PIECE == 0 && held[(int) (first / PIECE)].length == 2 * count) {
            return held[(int) (first / PIECE)];
        }
        int[] ends = new int[2 * count];
        for (int done = 0; done < count; ) {
            int offset = (int) ((first + done) % PIECE);
            int length = Math.min(count - done, PIECE - offset);
            System.arraycopy(held[(int) ((first + done) / PIECE)], 2 * offset, ends, 2 * done, 2 * length);
            done += length;
        }
        return ends;
    }

    private int[] generate(long first, int count) {
        int[] ends = new int[2 * count];
        IntStream.range(0, Workers.chunks(count, GRAIN)).parallel().forEach(chunk -> {
            int from = chunk * GRAIN;
            int[] part = new int[2 * Math.min(GRAIN, count - from)];
            generator.fill(first + from, part.length / 2, part);
            System.arraycopy(part, 0, ends, 2 * from, part.length);
        });
        return ends;
    }
}
