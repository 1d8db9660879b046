package io.tributary.core.generate;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Objects;

/**
 * A stream of edges in shuffled order that is a pure function of its arguments. Any stretch can be made without the
 * ones before it, by any number of threads, so a stream need never be held in memory.
 */
public final class EdgeGenerator {
    private static final long GOLDEN = 0x9E3779B97F4A7C15L;

    /** The quadrant odds of {@link Shape#RMAT}, summed up, out of 2^16. */
    private static final int A = 32_768;

    private static final int AB = 39_322;
    private static final int ABC = 45_875;

    private final Shape shape;
    private final int side;
    private final int vertices;
    private final long edges;
    private final long seed;

    /** A stream of {@code edges} edges whose ends are below {@code vertices}. */
    public EdgeGenerator(Shape shape, int vertices, long edges, long seed) {
        if (vertices < 1 || edges < 0) {
            throw new IllegalArgumentException(
                    "a stream needs 1 or more vertices and 0 or more edges, not " + vertices + " and " + edges);
        }
        this.shape = shape;
        this.side = (int) Math.cbrt(vertices + 0.5);
        this.vertices = shape == Shape.GRID ? side * side * side : vertices;
        this.edges = edges;
        this.seed = HashCommon.murmurHash3(seed + GOLDEN);
    }

    /** The bound that every end is below. */
    public int vertices() {
        return vertices;
    }

    /** The length of the stream. */
    public long edges() {
        return edges;
    }

    /** Writes {@code count} edges, from the one numbered {@code first}, to the start of {@code ends}, two ints each. */
    public void fill(long first, int count, int[] ends) {
        Objects.checkFromIndexSize(first, count, edges);
        for (int i = 0; i < count; i++) {
            long edge = edge(shuffle(first + i));
            ends[2 * i] = (int) (edge >>> 32);
            ends[2 * i + 1] = (int) edge;
        }
    }

    /** A permutation of {@code [0, edges)}: a bijection on the next power of two, repeated until it lands inside. */
    private long shuffle(long index) {
        int bits = Math.max(2, Long.SIZE - Long.numberOfLeadingZeros(edges - 1));
        long mask = -1L >>> (Long.SIZE - bits);
        long value = index;
        do {
            for (int round = 0; round < 3; round++) {
                value = (value * GOLDEN + (seed >>> (16 * round))) & mask;
                value ^= value >>> (bits / 2);
            }
        } while (value >= edges);
        return value;
    }

    private long edge(long index) {
        long random = HashCommon.murmurHash3(index * GOLDEN + seed);
        int src = (int) (index % vertices);
        return switch (shape) {
            case RANDOM -> pair(src, (int) Math.multiplyHigh(random >>> 1, 2L * vertices));
            case GRID -> pair(src, gridNeighbour(src, (int) (index / vertices % 3)));
            case LOCAL -> pair(src, localNeighbour(src, random));
            case RMAT -> rmat(random);
        };
    }

    private int gridNeighbour(int vertex, int axis) {
        int stride = axis == 0 ? 1 : axis == 1 ? side : side * side;
        return vertex / stride % side == side - 1 ? vertex - (side - 1) * stride : vertex + stride;
    }

    /** The reach starts at 32 and grows eightfold for each head of a fair coin, as in a space of three dimensions. */
    private int localNeighbour(int vertex, long random) {
        int reachBits = Math.min(32, 5 + 3 * Long.numberOfTrailingZeros(random));
        return (int) ((vertex + 1 + (random >>> (Long.SIZE - reachBits))) % vertices);
    }

    /** Picks a quadrant for each bit, and starts again if the result is past the last vertex. */
    private long rmat(long start) {
        int bits = Integer.SIZE - Integer.numberOfLeadingZeros(vertices - 1);
        long state = start;
        while (true) {
            int src = 0;
            int dst = 0;
            long random = 0;
            for (int bit = 0; bit < bits; bit++) {
                if (bit % 4 == 0) {
                    state += GOLDEN;
                    random = HashCommon.murmurHash3(state);
                }
                int draw = (int) random & 0xFFFF;
                random >>>= 16;
                int lower = (AB - 1 - draw) >>> 31;
                src = src << 1 | lower;
                dst = dst << 1 | (((A - 1 - draw) >>> 31) ^ lower ^ ((ABC - 1 - draw) >>> 31));
            }
            if (src < vertices && dst < vertices) {
                return pair(src, dst);
            }
        }
    }

    private static long pair(int src, int dst) {
        return (long) src << 32 | dst;
    }
}
