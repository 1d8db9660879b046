package io.tributary.job.state;

import io.tributary.formats.BadInputException;
import io.tributary.job.file.SourceFile;
import io.tributary.job.plan.Facts;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.runtime.checkpoint.Checkpoints;
import org.apache.flink.runtime.checkpoint.OperatorState;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.runtime.jobgraph.OperatorID;
import org.apache.flink.runtime.state.CompletedCheckpointStorageLocation;
import org.apache.flink.runtime.state.filesystem.AbstractFsCheckpointStorageAccess;
import org.apache.flink.streaming.api.graph.StreamGraph;
import org.apache.flink.streaming.api.graph.StreamGraphHasherV2;

/**
 * A savepoint or checkpoint that the user named by its path.
 *
 * @param location a path or a URI
 */
public record Savepoint(String location) {
    private static final int LEVELS_BELOW_RUN = 2;
    private static final Pattern SHARD = Pattern.compile("tributary/graph/shard-(\\d+)");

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
        try {
            return operators().keySet().stream().anyMatch(uid -> uid.endsWith("/file:"));
        } catch (IOException | IllegalArgumentException e) {
            return false; // the restore will say what is wrong with it
        }
    }

    /**
     * Refuses fewer shards than it has in use. An empty shard has no state.
     *
     * @throws BadInputException if there are too few
     */
    public void checkShards(int shards) {
        int used = 0;
        try {
            for (Map.Entry<String, OperatorState> operator : operators().entrySet()) {
                Matcher shard = SHARD.matcher(operator.getKey());
                if (shard.matches() && operator.getValue().getStateSize() > 0) {
                    used = Math.max(used, Integer.parseInt(shard.group(1)));
                }
            }
        } catch (IOException | IllegalArgumentException e) {
            return; // the restore will say what is wrong with it
        }
        if (used > shards) {
            throw new BadInputException(
                    "the state in " + location + " has " + used + " shards in use; pass --shards " + used + " or more");
        }
    }

    /** The operators that have state in it and are not in a job, each by its uid, or else by its name or id. */
    List<String> unclaimedBy(StreamGraph job) {
        Set<OperatorID> claimed = new StreamGraphHasherV2()
                .traverseStreamGraphAndGenerateHashes(job).values().stream()
                        .map(OperatorID::new)
                        .collect(Collectors.toSet());
        try {
            return read().stream()
                    .filter(operator -> !claimed.contains(operator.getOperatorID()))
                    .filter(operator -> operator.getCoordinatorState() != null
                            || operator.getStates().stream().anyMatch(OperatorSubtaskState::hasState))
                    .map(operator -> operator.getOperatorUid()
                            .or(operator::getOperatorName)
                            .orElse(operator.getOperatorID().toString()))
                    .sorted()
                    .toList();
        } catch (IOException | IllegalArgumentException e) {
            return List.of(); // the restore will say what is wrong with it, and drops nothing
        }
    }

    /** What it holds for each operator, by uid. */
    Map<String, OperatorState> operators() throws IOException {
        Map<String, OperatorState> operators = new HashMap<>();
        read().forEach(operator -> operator.getOperatorUid().ifPresent(uid -> operators.put(uid, operator)));
        return operators;
    }

    private Collection<OperatorState> read() throws IOException {
        CompletedCheckpointStorageLocation found = AbstractFsCheckpointStorageAccess.resolveCheckpointPointer(location);
        try (DataInputStream in = new DataInputStream(
                new BufferedInputStream(found.getMetadataHandle().openInputStream()))) {
            return Checkpoints.loadCheckpointMetadata(in, Savepoint.class.getClassLoader(), found.getExternalPointer())
                    .getOperatorStates();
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
