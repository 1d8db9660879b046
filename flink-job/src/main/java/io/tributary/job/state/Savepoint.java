package io.tributary.job.state;

import io.tributary.formats.BadInputException;
import io.tributary.job.file.SourceFile;
import io.tributary.job.plan.Facts;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.configuration.StateRecoveryOptions;

/**
 * A savepoint or checkpoint that the user named by its path.
 *
 * @param location a path or a URI
 */
public record Savepoint(String location) {
    private static final int LEVELS_BELOW_RUN = 2;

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
        Optional<Path> metadata = folder().map(folder -> folder.resolve("_metadata"));
        if (metadata.isEmpty()) {
            return false;
        }
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(metadata.get())))) {
            return org.apache.flink.runtime.checkpoint.Checkpoints.loadCheckpointMetadata(
                            in, Savepoint.class.getClassLoader(), location)
                    .getOperatorStates()
                    .stream()
                    .anyMatch(operator -> operator.getOperatorUid().orElse("").endsWith("/file:"));
        } catch (IOException | IllegalArgumentException e) {
            return false; // the restore will say what is wrong with it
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
