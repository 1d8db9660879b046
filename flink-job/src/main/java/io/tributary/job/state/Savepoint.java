package io.tributary.job.state;

import io.tributary.formats.BadInputException;
import io.tributary.job.file.SourceFile;
import io.tributary.job.plan.Facts;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.streaming.api.graph.StreamGraph;

/**
 * A savepoint or checkpoint that the user named by its path.
 *
 * @param location a path or a URI
 */
public record Savepoint(String location) {
    private static final int LEVELS_BELOW_RUN = 2;
    private static final String SHARD = "tributary/graph/shard-";

    /** The one that Flink's settings name, if any. */
    public static Optional<Savepoint> in(ReadableConfig config) {
        return config.getOptional(StateRecoveryOptions.SAVEPOINT_PATH).map(Savepoint::new);
    }

    /**
     * Compares a run's facts with the {@code run.properties} above the savepoint, which alone has them in format version
     * 1, and returns whether there is one.
     *
     * @throws BadInputException if they do not fit
     */
    public boolean check(Facts facts) throws IOException {
        Path above = folder().orElse(null);
        for (int level = 0; level < LEVELS_BELOW_RUN && above != null; level++) {
            above = above.getParent();
            Manifest manifest = above == null ? null : Manifest.read(above);
            if (manifest != null && manifest.exists()) {
                Optional<String> why = manifest.unreadable().or(() -> facts.misfit(manifest.facts(), true));
                if (why.isPresent()) {
                    throw new BadInputException("the state in " + location + " does not fit this run: " + why.get());
                }
                return true;
            }
        }
        return false;
    }

    /** Whether its file sources have no fingerprint: format version 1, from a local run with only {@code -D} checkpoints. */
    public boolean knowsFilesByPlace() {
        return operators().stream().anyMatch(operator -> operator.uid().endsWith("/file:"));
    }

    /**
     * Refuses fewer shards than it has in use. An empty shard has no state.
     *
     * @throws BadInputException if there are too few
     */
    public void checkShards(int shards) {
        int used = operators().stream()
                .filter(operator -> operator.bytes() > 0 && operator.uid().matches(SHARD + "\\d{1,9}"))
                .mapToInt(operator -> Integer.parseInt(operator.uid().substring(SHARD.length())))
                .max()
                .orElse(0);
        if (used > shards) {
            throw new BadInputException(
                    "the state in " + location + " has " + used + " shards in use; pass --shards " + used + " or more");
        }
    }

    /** The labels of the operators that have state in it and are not in a job. */
    List<String> unclaimedBy(StreamGraph job) {
        List<String> claimed = CheckpointAdapter.operatorIds(job);
        return operators().stream()
                .filter(operator -> operator.hasState() && !claimed.contains(operator.id()))
                .map(SavedOperator::label)
                .sorted()
                .toList();
    }

    private List<SavedOperator> operators() {
        try {
            return CheckpointAdapter.read(location);
        } catch (IOException | IllegalArgumentException e) {
            return List.of(); // the restore will say what is wrong with it, and drops nothing
        }
    }

    /** Its directory, if that is on this machine. */
    private Optional<Path> folder() {
        if (SourceFile.isUri(location) && !location.startsWith("file:")) {
            return Optional.empty();
        }
        Path path = Path.of(location.replaceFirst("^file:(//)?", ""))
                .toAbsolutePath()
                .normalize();
        return Optional.ofNullable(path.endsWith("_metadata") ? path.getParent() : path);
    }
}
