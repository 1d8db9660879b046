package io.tributary.job;

import io.tributary.formats.BadInputException;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what is written, and where. */
final class OutputOptions {
    @Option(
            names = "--answers",
            paramLabel = "TARGET",
            converter = Place.Converter.class,
            description = "The answers, as JSON Lines. Default: -.")
    @Nullable
    Place answers;

    @Option(
            names = "--merges",
            paramLabel = "TARGET",
            converter = Place.Converter.class,
            description = "The merge feed: an event for each component id that ceases.")
    @Nullable
    Place merges;

    @Option(
            names = "--components",
            paramLabel = "TARGET",
            converter = Place.Converter.class,
            description =
                    "At the end: each vertex with its component, as CSV, or as JSON Lines to a topic or a name ending in .jsonl.")
    @Nullable
    Place components;

    @Option(
            names = "--report",
            paramLabel = "FILE",
            converter = Place.Converter.class,
            description = "At the end: one self-contained HTML page.")
    @Nullable
    Place report;

    @Option(
            names = "--rejects",
            paramLabel = "TARGET",
            converter = Place.Converter.class,
            description = "Bad records and blocked edges. Without it, a bad record in a file ends the run.")
    @Nullable
    Place rejects;

    @Option(
            names = "--exactly-once",
            description = "Write to Kafka in transactions. The default, at least once, answers sooner.")
    boolean exactlyOnce;

    List<Place> all() {
        return Stream.of(answers, merges, components, report, rejects)
                .flatMap(Stream::ofNullable)
                .toList();
    }

    /** Whether a bounded run without queries is to give the {@code stats} answer. */
    boolean wantsStats() {
        return answers != null
                || (merges == null && components == null && report == null && !Place.STANDARD.equals(rejects));
    }

    void check(InputOptions input) {
        if (input.isLive() && (components != null || report != null)) {
            throw new BadInputException(
                    "--components and --report are written at the end, and a topic has none; add --bounded");
        }
        if (report != null && (report.isTopic() || report.isStandard())) {
            throw new BadInputException("--report must name a file");
        }
        List<Place> targets = all();
        for (int i = 0; i < targets.size(); i++) {
            Place target = targets.get(i);
            for (Place source : input.all()) {
                if (target.touches(source)) {
                    throw new BadInputException(target.name() + " is an output and also "
                            + (target.equals(source) ? "an input" : "is, or lies in, the input " + source.name())
                            + "; write somewhere else");
                }
            }
            if (!target.isTopic() && targets.subList(0, i).stream().anyMatch(target::touches)) {
                throw new BadInputException(target.name() + " is named for two outputs; give each its own");
            }
        }
    }
}
