package io.tributary.core.internal.paper;

import io.tributary.core.internal.paper.primitives.Sequences;

/**
 * The finds of the simple algorithm: all at once, each unaware of the others, in O(log n) steps each. Section 4 has
 * them read only; the evaluation lets each compress its path afterwards.
 */
record IndependentFinds(Sequences sequences, Trees trees, boolean compress) implements Finder {
    @Override
    public int find(int vertex) {
        return compress ? trees.findAndCompress(vertex) : trees.find(vertex);
    }

    @Override
    public int[] findAll(int[] vertices, int count) {
        int[] roots = new int[count];
        sequences.forEach(count, (from, to) -> {
            // The first steps have a loop to themselves, in which no branch waits for a cache miss.
            for (int i = from; i < to; i++) {
                roots[i] = trees.parent(vertices[i]);
            }
            for (int i = from; i < to; i++) {
                int parent = roots[i];
                roots[i] = find(parent);
                if (compress && roots[i] != parent) {
                    trees.shortcut(vertices[i], roots[i]);
                }
            }
        });
        return roots;
    }
}
