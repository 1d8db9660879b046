package io.tributary.bench.job;

import io.tributary.core.Stats;
import io.tributary.core.generate.EdgeGenerator;
import io.tributary.core.generate.Shape;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A random graph, and the counts that every contender must arrive at. */
final class EdgeList {
    private static final int AT_ONCE = 1 << 20;

    final EdgeGenerator generator;
    private @Nullable Stats expected;

    /** Takes one edge. */
    interface Visitor {
        void accept(int src, int dst) throws IOException;
    }

    EdgeList(int vertices, long edges) {
        this.generator = new EdgeGenerator(Shape.RANDOM, vertices, edges, 1);
    }

    void forEach(Visitor visitor) throws IOException {
        int[] ends = new int[2 * AT_ONCE];
        for (long first = 0; first < generator.edges(); first += AT_ONCE) {
            int count = (int) Math.min(AT_ONCE, generator.edges() - first);
            generator.fill(first, count, ends);
            for (int i = 0; i < count; i++) {
                visitor.accept(ends[2 * i], ends[2 * i + 1]);
            }
        }
    }

    void writeCsv(Path file) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            forEach((src, dst) -> out.write(src + "," + dst + "\n"));
        }
    }

    /** Fails unless the last line of a contender's output has the right counts, as far as it gives them. */
    void check(String contender, String output) throws IOException {
        if (expected == null) {
            Tallies truth = new Tallies(generator.vertices());
            forEach(truth::addEdge);
            expected = truth.stats();
        }
        Race.counts(expected).check(contender, output);
    }
}
