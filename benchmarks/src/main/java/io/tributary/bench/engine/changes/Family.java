package io.tributary.bench.engine.changes;

import io.tributary.core.generate.EdgeGenerator;
import io.tributary.core.generate.Shape;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongArrays;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.Arrays;
import java.util.Random;

/** The graphs that are churned. The first three are like real ones; in the others, a split is far to seek. */
enum Family {
    /** Groups of five vertices and five edges: a random tree, and one more edge that closes a cycle. */
    GROUPS("groups"),

    /** Four edges a vertex, less the few repeats. */
    RANDOM("random"),

    /** Four edges a vertex, less the repeats, with power-law degrees. */
    RMAT("rMat"),

    /** A square with 70% of its edges. */
    GRID("grid"),
    PATH("path");

    private static final long SEED = 1;
    private static final int GROUP = 5;

    private final String label;

    Family(String label) {
        this.label = label;
    }

    boolean isAdverse() {
        return this == GRID || this == PATH;
    }

    /** Distinct {@linkplain Pair pairs} in shuffled order, none of them a self-loop. */
    long[] edges(int vertices) {
        Random random = new Random(SEED);
        LongList edges = new LongArrayList();
        switch (this) {
            case GROUPS -> groups(vertices, random, edges);
            case RANDOM -> generated(Shape.RANDOM, vertices, edges);
            case RMAT -> generated(Shape.RMAT, vertices, edges);
            case GRID -> grid((int) Math.sqrt(vertices), random, edges);
            case PATH -> path(vertices, edges);
        }
        return LongArrays.shuffle(distinct(edges.toLongArray()), random);
    }

    private static void groups(int vertices, Random random, LongList edges) {
        for (int first = 0; first + GROUP <= vertices; first += GROUP) {
            int start = edges.size();
            for (int member = 1; member < GROUP; member++) {
                edges.add(Pair.of(first + member, first + random.nextInt(member)));
            }
            while (edges.size() < start + GROUP) {
                long extra = Pair.of(first + random.nextInt(GROUP), first + random.nextInt(GROUP));
                if (!Pair.isLoop(extra) && !edges.subList(start, edges.size()).contains(extra)) {
                    edges.add(extra);
                }
            }
        }
    }

    private static void generated(Shape shape, int vertices, LongList edges) {
        int[] ends = new int[Math.multiplyExact(8, vertices)];
        new EdgeGenerator(shape, vertices, ends.length / 2, SEED).fill(0, ends.length / 2, ends);
        for (int end = 0; end < ends.length; end += 2) {
            edges.add(Pair.of(ends[end], ends[end + 1]));
        }
    }

    private static void grid(int side, Random random, LongList edges) {
        for (int vertex = 0; vertex < side * side; vertex++) {
            if (vertex % side < side - 1 && random.nextInt(10) < 7) {
                edges.add(Pair.of(vertex, vertex + 1));
            }
            if (vertex / side < side - 1 && random.nextInt(10) < 7) {
                edges.add(Pair.of(vertex, vertex + side));
            }
        }
    }

    private static void path(int vertices, LongList edges) {
        for (int vertex = 1; vertex < vertices; vertex++) {
            edges.add(Pair.of(vertex - 1, vertex));
        }
    }

    private static long[] distinct(long[] edges) {
        Arrays.parallelSort(edges);
        int kept = 0;
        for (long edge : edges) {
            if (!Pair.isLoop(edge) && (kept == 0 || edges[kept - 1] != edge)) {
                edges[kept++] = edge;
            }
        }
        return Arrays.copyOf(edges, kept);
    }

    @Override
    public String toString() {
        return label;
    }
}
