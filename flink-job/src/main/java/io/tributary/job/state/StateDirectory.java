package io.tributary.job.state;

import io.tributary.formats.BadInputException;
import io.tributary.job.file.LockFile;
import io.tributary.job.file.SourceFile;
import io.tributary.job.plan.Facts;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The directory of {@code --state-dir}, as a run finds it. Later releases must read this layout.
 *
 * <pre>
 * lock                      held by the process that runs a job here; on a cluster, its JobManager
 * ROLE.first-line           the checksum of the first line in a local run's output file; see LineFile
 * run-N/run.properties      see {@link Manifest}
 * run-N/JOB/chk-K/          Flink's checkpoints, each complete once it has _metadata
 * run-N/savepoint-X/        the savepoint of a run that was stopped
 * </pre>
 *
 * Runs are numbered, so no clock decides which state is the newest. This class only reads; {@link Run#begin} writes.
 */
public final class StateDirectory implements Closeable {
    private final Path root;
    private final LockFile lock;
    private final List<Path> newestFirst;
    private @Nullable Path resumed;

    /**
     * Makes the directory if it is missing, and locks it.
     *
     * @param patience how long to wait for a job that has just been cancelled to let go of it
     * @throws BadInputException if it is in use
     */
    public StateDirectory(Path root, Duration patience) throws IOException, InterruptedException {
        this.root = root;
        try {
            Files.createDirectories(root);
            lock = LockFile.ofDirectory(root, patience).orElseThrow(() -> inUse(root));
        } catch (FileAlreadyExistsException e) {
            throw new BadInputException("--state-dir " + root + " is not a directory");
        } catch (IOException e) {
            throw SourceFile.unreadable("--state-dir " + root, e);
        }
        newestFirst = runs(root);
    }

    /**
     * The newest complete checkpoint or savepoint, if there is one.
     *
     * @throws BadInputException if it does not fit a run with these facts, or is gone
     */
    public Optional<Path> resumePoint(Facts facts) throws IOException {
        for (Path earlier : newestFirst) {
            Manifest saved = Manifest.read(earlier);
            refuse(saved.unreadable());
            if (saved.is(Manifest.Stage.FINISHED)) {
                refuse(Optional.of("it is from a bounded run that has finished, and would take no more input"));
            }
            Optional<Path> newest = newestCheckpoint(earlier);
            if (newest.isPresent()) {
                refuse(
                        saved.exists()
                                ? facts.misfit(saved.facts(), true)
                                : Optional.of("its run.properties is missing or damaged"));
                resumed = earlier;
                return newest.map(Path::getParent);
            }
            if (saved.is(Manifest.Stage.SAVED)) {
                refuse(Optional.of("the checkpoint of " + name(earlier) + " is missing its _metadata file"));
            }
        }
        return Optional.empty();
    }

    /**
     * Compares these facts with the last run's, if that is of format version 1. Its savepoint may lie anywhere, and has
     * none of its own.
     *
     * @throws BadInputException if they do not fit
     */
    public void checkVersion1(Facts facts) throws IOException {
        Manifest last = newestFirst.isEmpty() ? null : Manifest.read(newestFirst.get(0));
        if (last != null && last.isVersion1()) {
            refuse(facts.misfit(last.facts(), true));
        }
    }

    /** Whether an earlier run left no checkpoint, as happens when a cluster's job is stopped with a savepoint. */
    public boolean lastRunLeftNothing() throws IOException {
        return !newestFirst.isEmpty() && newestCheckpoint(newestFirst.get(0)).isEmpty();
    }

    /** The run that follows those which are there. It takes over their token, or else has this one. */
    public Run nextRun(Facts facts, String newToken) throws IOException {
        Optional<String> token = Optional.empty();
        for (Path earlier : newestFirst) {
            token = token.isPresent() ? token : Manifest.read(earlier).jobToken();
        }
        return new Run(
                root.toAbsolutePath().toString(),
                newestFirst.isEmpty() ? 1 : number(newestFirst.get(0)) + 1,
                resumed == null ? 0 : number(resumed),
                token.orElse(newToken),
                UUID.randomUUID().toString(),
                facts);
    }

    /** Lets go of the lock. */
    @Override
    public void close() throws IOException {
        lock.close();
    }

    static BadInputException inUse(Path root) {
        return new BadInputException(
                "--state-dir " + root + " is in use by another process or job; give each job its own");
    }

    /** The runs in a directory, newest first. */
    static List<Path> runs(Path root) throws IOException {
        try (Stream<Path> children = Files.list(root)) {
            return children.filter(child -> name(child).matches("run-\\d{1,9}"))
                    .sorted(Comparator.comparingLong(StateDirectory::number).reversed())
                    .toList();
        }
    }

    static long number(Path path) {
        return Long.parseLong(name(path).substring(name(path).indexOf('-') + 1));
    }

    private void refuse(Optional<String> why) {
        if (why.isPresent()) {
            throw new BadInputException("the state in " + root + " does not fit this run: " + why.get()
                    + ". To start again from the beginning, use an empty --state-dir.");
        }
    }

    /** A savepoint ends its run, so it is newer than any checkpoint. */
    private static Optional<Path> newestCheckpoint(Path run) throws IOException {
        try (Stream<Path> found =
                Files.find(run, 3, (file, attributes) -> name(file).equals("_metadata"))) {
            return found.max(Comparator.comparingLong(metadata -> {
                Path folder = Objects.requireNonNull(metadata.getParent());
                return name(folder).matches("chk-\\d+") ? number(folder) : Long.MAX_VALUE;
            }));
        }
    }

    private static String name(Path path) {
        return String.valueOf(path.getFileName());
    }
}
