package io.tributary.bench.engine;

import io.tributary.core.generate.Shape;

/** The paper's six streams, with the sizes that they have there, and a random one of four edges a vertex. */
enum Dataset {
    GRID("3Dgrid", Shape.GRID, 464 * 464 * 464, 3L * 464 * 464 * 464),
    RANDOM("random", Shape.RANDOM, 100_000_000, 500_000_000),
    LOCAL5("local5", Shape.LOCAL, 100_000_000, 500_000_000),
    LOCAL16("local16", Shape.LOCAL, 100_000_000, 1_600_000_000),
    RMAT5("rMat5", Shape.RMAT, 1 << 27, 500_000_000),
    RMAT16("rMat16", Shape.RMAT, 1 << 27, 1_600_000_000),
    RANDOM4("random4", Shape.RANDOM, 100_000_000, 400_000_000);

    final Shape shape;
    final int paperVertices;
    private final long paperEdges;
    private final String label;

    Dataset(String label, Shape shape, int paperVertices, long paperEdges) {
        this.label = label;
        this.shape = shape;
        this.paperVertices = paperVertices;
        this.paperEdges = paperEdges;
    }

    static Dataset[] inThePaper() {
        return new Dataset[] {GRID, RANDOM, LOCAL5, LOCAL16, RMAT5, RMAT16};
    }

    /** Whether it has so many edges for each vertex that it would take most of a suite's time. */
    boolean isLong() {
        return paperEdges > 8L * paperVertices;
    }

    /** The length of a stream with as many edges for each vertex as the paper's. */
    long edges(int vertices) {
        return paperEdges * vertices / paperVertices;
    }

    @Override
    public String toString() {
        return label;
    }
}
