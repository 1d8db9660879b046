package io.tributary.bench.engine;

import io.tributary.bench.Report;
import io.tributary.core.generate.EdgeGenerator;

/** A dataset at one size. Equal inputs are the same edges in the same order. */
record Input(Dataset dataset, int vertices) {
    private static final long SEED = 1;

    /** The input with as many vertices as the shape allows, up to {@code bound}. */
    static Input upTo(Dataset dataset, int bound) {
        return new Input(dataset, new EdgeGenerator(dataset.shape, bound, 0, SEED).vertices());
    }

    long edges() {
        return dataset.edges(vertices);
    }

    EdgeGenerator generator() {
        return new EdgeGenerator(dataset.shape, vertices, edges(), SEED);
    }

    @Override
    public String toString() {
        return Report.format("%s (%,d vertices, %,d edges)", dataset, vertices, edges());
    }
}
