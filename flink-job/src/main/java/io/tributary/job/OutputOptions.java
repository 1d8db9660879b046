package io.tributary.job;

import io.tributary.core.GraphKind;
import io.tributary.job.plan.Output;
import io.tributary.job.plan.OutputPlan;
import io.tributary.job.plan.Place;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what is written, and where. */
final class OutputOptions {
    @Option(names = "--answers", paramLabel = "TARGET", description = "The answers, as JSON Lines. Default: -.")
    @Nullable
    Place answers;

    @Option(
            names = "--merges",
            paramLabel = "TARGET",
            description = "The merge feed: an event for each component id that ceases.")
    @Nullable
    Place merges;

    @Option(
            names = "--assignments",
            paramLabel = "TARGET",
            description =
                    "A table of vertex to component id, as updates. In a topic the key is the vertex, so it can be compacted.")
    @Nullable
    Place assignments;

    @Option(
            names = "--components",
            paramLabel = "TARGET",
            description =
                    "At the end: each vertex with its component, as CSV; as Parquet to a name ending in .parquet; as JSON Lines to a topic or a name ending in .jsonl.")
    @Nullable
    Place components;

    @Option(names = "--report", paramLabel = "FILE", description = "At the end: one self-contained HTML page.")
    @Nullable
    Place report;

    @Option(
            names = "--rejects",
            paramLabel = "TARGET",
            description = "Bad records and blocked edges. Without it, a bad record in a file ends the run.")
    @Nullable
    Place rejects;

    @Option(
            names = "--exactly-once",
            description = "Write to Kafka in transactions. The default, at least once, answers sooner.")
    boolean exactlyOnce;

    OutputPlan plan(GraphKind kind) {
        Map<Output, Place> targets = new EnumMap<>(Output.class);
        for (Output output : Output.values()) {
            Place target = switch (output) {
                case ANSWERS -> answers;
                case MERGES -> merges;
                case ASSIGNMENTS -> assignments;
                case REJECTS -> rejects;
                case COMPONENTS -> components;
                case REPORT -> report;
            };
            if (target != null) {
                targets.put(output, target);
            }
        }
        Set<Output> transactional = EnumSet.noneOf(Output.class);
        if (exactlyOnce) {
            transactional.addAll(List.of(Output.values()));
        } else if (kind == GraphKind.CHANGING && assignments != null && assignments.isTopic()) {
            // After a crash an insert and its delete may cancel, and nothing would correct what the insert had sent.
            transactional.add(Output.ASSIGNMENTS);
        }
        return new OutputPlan(targets, transactional);
    }
}
