package io.tributary.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tributary.core.generate.EdgeGenerator;
import io.tributary.core.generate.Shape;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Writes a synthetic graph. */
@Command(
        name = "generate",
        description = "Writes a seeded synthetic graph to standard output, one SRC,DST line for each edge.")
final class GenerateCommand implements Callable<Integer> {
    private static final int EDGES_AT_ONCE = 1 << 13;

    @Parameters(paramLabel = "SHAPE", description = "One of ${COMPLETION-CANDIDATES}.")
    Shape shape = Shape.RANDOM;

    @Option(
            names = "--vertices",
            paramLabel = "N",
            description = "Ids run from 0 to below N. Default: ${DEFAULT-VALUE}.")
    int vertices = 1_000_000;

    @Option(names = "--edges", paramLabel = "N", description = "Default: 3 for each vertex of a grid, else 5.")
    @Nullable
    Long edges;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "The same seed gives the same graph. Default: ${DEFAULT-VALUE}.")
    long seed = 1;

    @Override
    public Integer call() {
        EdgeGenerator generator = Checked.option(this::generator);
        int[] ends = new int[2 * EDGES_AT_ONCE];
        StringBuilder lines = new StringBuilder();
        for (long first = 0; first < generator.edges() && !System.out.checkError(); first += EDGES_AT_ONCE) {
            int count = (int) Math.min(EDGES_AT_ONCE, generator.edges() - first);
            generator.fill(first, count, ends);
            lines.setLength(0);
            for (int i = 0; i < 2 * count; i += 2) {
                lines.append(ends[i]).append(',').append(ends[i + 1]).append('\n');
            }
            System.out.writeBytes(lines.toString().getBytes(UTF_8));
        }
        return System.out.checkError() ? 1 : 0;
    }

    private EdgeGenerator generator() {
        long used = new EdgeGenerator(shape, vertices, 0, seed).vertices();
        return new EdgeGenerator(shape, vertices, edges != null ? edges : (shape == Shape.GRID ? 3 : 5) * used, seed);
    }
}
