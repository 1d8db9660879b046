package io.tributary.bench.engine;

import io.tributary.bench.engine.changes.ChangeSuite;
import io.tributary.bench.engine.contender.Contender;
import io.tributary.core.internal.Workers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The options that size a suite. Where one is not given, each experiment has a default of its own. */
final class Settings {
    private static final int MIN_SCALE = 8;
    private static final int MAX_SCALE = 30;

    @Option(names = "--scale", paramLabel = "N", description = "The full size is 2^N vertices (default: 25).")
    int scale = 25;

    @Option(names = "--no-shrink", description = "Run every suite and stream at the full size, however slow.")
    boolean noShrink;

    @Option(
            names = "--paper-size",
            description = "Run everything at the paper's sizes: 100M to 134M vertices and up to 1.6 billion edges.")
    boolean paperSize;

    @Option(
            names = "--streams",
            split = ",",
            paramLabel = "NAME",
            description = "Any of ${COMPLETION-CANDIDATES}. The default depends on the suite.")
    List<Dataset> streams = new ArrayList<>();

    @Option(
            names = "--rounds",
            paramLabel = "N",
            description = "Timed runs for each figure (default: 3, or 1 for the slowest).")
    @Nullable
    Integer rounds;

    @Option(names = "--threads", paramLabel = "N", description = "For parallel contenders (default: one a core).")
    int threads = Runtime.getRuntime().availableProcessors();

    @Option(
            names = "--plots",
            paramLabel = "DIR",
            description = "Where the paper suite writes its two SVG files (default: ${DEFAULT-VALUE}).")
    Path plots = Path.of("target", "plots");

    @Mixin
    ChangeSuite changes = new ChangeSuite();

    void validate(CommandLine command) {
        requireWithin(command, "--scale", scale, MIN_SCALE, MAX_SCALE);
        requireWithin(command, "--rounds", rounds(1), 1, 1000);
        requireWithin(command, "--threads", threads, 1, Workers.MAX_THREADS);
    }

    private static void requireWithin(CommandLine command, String option, int value, int min, int max) {
        if (value < min || value > max) {
            throw new ParameterException(command, option + " is " + value + "; use " + min + " to " + max);
        }
    }

    /** The chosen streams, else the defaults, at the full size divided by {@code shrink}. */
    List<Input> inputs(int shrink, Dataset... defaults) {
        return (streams.isEmpty() ? Arrays.asList(defaults) : streams)
                .stream()
                        .distinct()
                        .map(dataset -> Input.upTo(dataset, vertices(dataset, shrink)))
                        .toList();
    }

    int vertices(Dataset dataset, int shrink) {
        if (paperSize) {
            return dataset.paperVertices;
        }
        int divisor = noShrink ? 1 : dataset.isLong() ? 2 * shrink : shrink;
        return Math.max(1 << MIN_SCALE, (1 << scale) / divisor);
    }

    int rounds(int usual) {
        return rounds == null ? usual : rounds;
    }

    /** A contender on all threads, with the usual batch. */
    Setup parallel(Contender contender) {
        return new Setup(contender, threads);
    }
}
