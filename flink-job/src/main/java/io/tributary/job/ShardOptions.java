package io.tributary.job;

import io.tributary.core.GraphKind;
import io.tributary.formats.BadInputException;
import io.tributary.job.plan.GraphPlan;
import io.tributary.job.plan.Output;
import io.tributary.job.plan.OutputPlan;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a graph that is spread over machines. */
final class ShardOptions {
    @Option(
            names = "--shards",
            paramLabel = "N",
            description = "Spread one growing graph over N TaskManagers. It may be raised at a resume.")
    @Nullable
    Integer shards;

    @Option(
            names = "--shard-size",
            paramLabel = "N",
            description = "The most vertices in one shard. Default: what its heap allows.")
    @Nullable
    Integer size;

    /** The kind of graph that these options and those of changes ask for. */
    GraphKind kind(ChangeFlags changes) {
        if (shards == null && size != null) {
            throw new BadInputException("--shard-size needs --shards");
        }
        if (shards != null && changes.kind() == GraphKind.CHANGING) {
            throw new BadInputException(
                    "--shards does not go with " + changes.option() + ", since a sharded graph only grows");
        }
        return shards == null ? changes.kind() : GraphKind.SHARDED;
    }

    /** Refuses what a sharded graph cannot do. */
    static void check(GraphPlan graph, OutputPlan output) {
        if (graph.kind() == GraphKind.SHARDED) {
            refuse(graph.timed(), GraphKind.Feature.HISTORY, "--consistency event-time");
            refuse(graph.paths(), GraphKind.Feature.PATHS, "--paths");
            refuse(output.has(Output.ASSIGNMENTS), GraphKind.Feature.MEMBERS, "--assignments");
            graph.limits()
                    .forEach(limit ->
                            refuse(true, GraphKind.Feature.LIMITS, limit.type() == null ? "--max-size" : "--limit"));
        }
    }

    private static void refuse(boolean wanted, GraphKind.Feature feature, String option) {
        if (wanted && !GraphKind.SHARDED.has(feature)) {
            throw new BadInputException(
                    "--shards does not go with " + option + ", since no shard knows a whole component");
        }
    }
}
