package io.tributary.core.internal.paper;

import io.tributary.core.generate.EdgeGenerator;
import io.tributary.core.generate.Shape;
import java.util.stream.IntStream;

/** Inputs, and plain views of a forest. */
final class Graphs {
    private Graphs() {}

    static int[] generate(Shape shape, int vertices, int edges, long seed) {
        int[] ends = new int[2 * edges];
        new EdgeGenerator(shape, vertices, edges, seed).fill(0, edges, ends);
        return ends;
    }

    static int[] parents(Trees trees) {
        return IntStream.range(0, trees.vertices()).map(trees::parent).toArray();
    }

    static int depth(Trees trees, int start) {
        int depth = 0;
        for (int vertex = start; !trees.isRoot(vertex); vertex = trees.parent(vertex)) {
            depth++;
        }
        return depth;
    }

    static int height(Trees trees) {
        return IntStream.range(0, trees.vertices())
                .map(vertex -> depth(trees, vertex))
                .max()
                .orElse(0);
    }
}
