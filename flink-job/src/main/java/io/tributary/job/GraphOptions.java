package io.tributary.job;

import io.tributary.core.Algorithm;
import io.tributary.core.IdType;
import io.tributary.core.identity.IdentityTypes;
import io.tributary.core.identity.Limit;
import io.tributary.flink.Consistency;
import io.tributary.job.plan.GraphPlan;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the operator. One that is not given keeps the builder's default. */
final class GraphOptions {
    @Option(
            names = "--consistency",
            paramLabel = "MODE",
            description =
                    "What an answer covers: complete (every edge written before the query; the default), latest (no waiting) or event-time (the edges up to the query's time).")
    Consistency consistency = Consistency.COMPLETE;

    @Option(
            names = "--lateness",
            paramLabel = "DURATION",
            description =
                    "Under event-time, how far a topic's edges may be out of order. Default: 0 if live, any if bounded.")
    @Nullable
    Duration lateness;

    @Option(
            names = "--quiet-timeout",
            paramLabel = "DURATION",
            description =
                    "Under event-time, how long a query ahead of the watermark waits on a quiet topic. Default: 10s.")
    @Nullable
    Duration quietTimeout;

    @Option(
            names = "--max-waiting",
            paramLabel = "N",
            description = "The most queries that wait in a replica of a live run. Default: 1000000.")
    @Nullable
    Integer maxWaiting;

    @Option(
            names = "--paths",
            description = "Keep the spanning forest, for path queries. --deletions has them without.")
    boolean paths;

    @Option(names = "--batch-size", paramLabel = "N", description = "The most edges in a minibatch. Default: 250000.")
    @Nullable
    Integer batchSize;

    @Option(
            names = "--batch-time",
            paramLabel = "DURATION",
            description = "The longest that a minibatch stays open. Default: 50ms.")
    @Nullable
    Duration batchTime;

    @Option(
            names = "--algorithm",
            paramLabel = "NAME",
            description = "One of ${COMPLETION-CANDIDATES}. Default: tuned.")
    Algorithm algorithm = Algorithm.TUNED;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Threads for each replica. Default: one for each core.")
    @Nullable
    Integer threads;

    @Option(
            names = "--parallelism",
            paramLabel = "N",
            description = "Replicas, and readers of each topic. Default: 1, or the cluster's.")
    @Nullable
    Integer parallelism;

    GraphPlan plan(IdType<?> type, ChangeFlags changes, ShardOptions shards, IdentityTypes types, List<Limit> limits) {
        GraphPlan plan = new GraphPlan(
                shards.kind(changes),
                Objects.requireNonNullElse(shards.shards, 1),
                shards.size,
                changes.window,
                types,
                limits,
                consistency,
                lateness,
                quietTimeout,
                maxWaiting,
                paths,
                batchSize,
                batchTime,
                algorithm,
                threads,
                parallelism);
        Checked.option(() -> plan.builder(type)); // the builder knows the ranges
        return plan;
    }
}
