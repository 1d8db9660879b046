package io.tributary.job;

import io.tributary.core.GraphKind;
import io.tributary.formats.BadInputException;
import io.tributary.formats.ChangeOptions;
import io.tributary.job.plan.GraphPlan;
import io.tributary.job.plan.Output;
import io.tributary.job.plan.OutputPlan;
import io.tributary.job.plan.Place;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of a graph that changes. */
final class ChangeFlags {
    private static final Duration MAX_FUTURE = Duration.ofDays(1);

    @Option(
            names = "--deletions",
            description =
                    "Keep the edges, so that the operations delete, erase, block and unblock, and change feeds, can take them out.")
    boolean deletions;

    @Option(
            names = "--edge-key",
            paramLabel = "FIELD",
            description = "Edges are rows with this key, or with the Kafka key for @key. Implies --deletions.")
    @Nullable
    String edgeKey;

    @Option(
            names = "--window",
            paramLabel = "DURATION",
            description =
                    "An edge expires this long after it was last seen, by the edges' own times. Implies --deletions.")
    @Nullable
    Duration window;

    @Option(
            names = "--op-column",
            paramLabel = "NAME",
            description = "The column or field that holds the operation. Default: op.")
    @Nullable
    String opColumn;

    @Option(
            names = "--max-future",
            paramLabel = "DURATION",
            description =
                    "Under a window or event time, a live topic's edge that is further ahead of the clock is a bad record. Default: 1d.")
    @Nullable
    Duration maxFuture;

    /** The option that makes the graph a changing one. */
    String option() {
        return deletions ? "--deletions" : edgeKey != null ? "--edge-key" : "--window";
    }

    GraphKind kind() {
        return deletions || edgeKey != null || window != null ? GraphKind.CHANGING : GraphKind.GROWING;
    }

    /**
     * Checks these options against the others.
     *
     * @throws BadInputException if some do not go together
     */
    void check(GraphPlan graph, OutputPlan output, List<Place> edges) {
        String option = option();
        if (output.has(Output.MERGES) && !kind().has(GraphKind.Feature.MERGES)) {
            throw new BadInputException(
                    "--merges does not go with " + option + ", since a merge may be undone; use --assignments");
        }
        if (graph.timed() && !kind().has(GraphKind.Feature.HISTORY)) {
            throw new BadInputException(
                    "--consistency event-time does not go with " + option + ", since a changing graph keeps no past");
        }
        if (maxFuture != null && window == null && !graph.timed()) {
            throw new BadInputException(
                    "--max-future needs --window or --consistency event-time; no times are read without them");
        }
        if (ChangeOptions.RECORD_KEY.equals(edgeKey) && !edges.stream().allMatch(Place::isTopic)) {
            throw new BadInputException(
                    "--edge-key @key is the key of a Kafka record, and a file has none; name a field");
        }
    }

    /** What the readers of edges need to know. */
    ChangeOptions options(boolean liveTimes) {
        return Checked.option(() -> new ChangeOptions(
                kind() == GraphKind.CHANGING,
                edgeKey,
                opColumn,
                window != null,
                liveTimes ? Objects.requireNonNullElse(maxFuture, MAX_FUTURE) : null));
    }
}
