package io.tributary.job.host;

import io.tributary.formats.BadInputException;
import io.tributary.job.file.SourceFile;
import io.tributary.job.plan.Fact;
import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.flink.util.FileUtils;

/**
 * The directory of {@code --state-dir}. Later releases must read this layout.
 *
 * <pre>
 * lock                      held by the process that uses the directory
 * run-N/run.properties      "format", how the run ended, and the facts that a resuming run must share
 * run-N/JOB/chk-K/          Flink's checkpoints, each complete once it has _metadata
 * run-N/savepoint-X/        the savepoint of a run that was stopped
 * </pre>
 *
 * Runs are numbered, so no clock decides which state is the newest. Starting one removes those before the one that it
 * resumes from.
 */
final class StateDirectory implements Closeable {
    private static final String MANIFEST = "run.properties";
    private static final String FORMAT = "format";
    private static final String VERSION = "1";
    private static final String STATE = "state";
    private static final String FINISHED = "finished";
    private static final String SAVED = "saved";
    private static final String FACT = "fact.";

    private final Path root;
    private final FileChannel lock;
    private final Properties manifest = new Properties();
    private final List<Path> newestFirst;
    private final Path run;

    StateDirectory(Path root) throws IOException {
        this.root = root;
        try {
            Files.createDirectories(root);
            lock = FileChannel.open(root.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (FileAlreadyExistsException e) {
            throw new BadInputException("--state-dir " + root + " is not a directory");
        } catch (IOException e) {
            throw SourceFile.unreadable("--state-dir " + root, e);
        }
        if (lock.tryLock() == null) {
            lock.close();
            throw new BadInputException("--state-dir " + root + " is in use by another process");
        }
        try (Stream<Path> children = Files.list(root)) {
            newestFirst = children.filter(child -> name(child).matches("run-\\d{1,9}"))
                    .sorted(Comparator.comparingLong(StateDirectory::number).reversed())
                    .toList();
        }
        run = root.resolve("run-" + (newestFirst.isEmpty() ? 1 : number(newestFirst.get(0)) + 1));
    }

    /**
     * The newest complete checkpoint or savepoint, if there is one.
     *
     * @throws BadInputException if it does not fit a run with these facts, or is gone
     */
    Optional<Path> resumePoint(Map<String, Fact> facts) throws IOException {
        for (Path earlier : newestFirst) {
            Properties saved = read(earlier);
            if (FINISHED.equals(saved.getProperty(STATE))) {
                throw misfit("it is from a bounded run that has finished, and would take no more input");
            }
            Optional<Path> newest = newestCheckpoint(earlier);
            if (newest.isPresent()) {
                check(saved, facts);
                mark(earlier, saved, SAVED);
                for (Path other : newestFirst) {
                    if (!other.equals(earlier) && Files.exists(other.resolve(MANIFEST))) { // else it is not ours
                        FileUtils.deleteDirectory(other.toFile());
                    }
                }
                return newest.map(Path::getParent);
            }
            if (SAVED.equals(saved.getProperty(STATE))) {
                throw misfit("the checkpoint of " + name(earlier) + " is missing its _metadata file");
            }
        }
        return Optional.empty();
    }

    /** Whether an earlier run left no checkpoint, as happens when a cluster's job is stopped with a savepoint. */
    boolean lastRunLeftNothing() throws IOException {
        return !newestFirst.isEmpty() && newestCheckpoint(newestFirst.get(0)).isEmpty();
    }

    /** Makes the directory for this run's checkpoints. */
    Path beginRun(Map<String, Fact> facts) throws IOException {
        facts.forEach((key, fact) -> manifest.setProperty(FACT + key, fact.description()));
        manifest.setProperty(FORMAT, VERSION);
        mark(Files.createDirectory(run), manifest, "started");
        return run;
    }

    void markSaved() throws IOException {
        mark(run, manifest, SAVED);
    }

    void markFinished() throws IOException {
        mark(run, manifest, FINISHED);
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }

    private void check(Properties saved, Map<String, Fact> facts) {
        if (!saved.containsKey(FORMAT)) {
            throw misfit("its " + MANIFEST + " is missing or damaged");
        }
        for (String key : new TreeSet<>(saved.stringPropertyNames())) {
            if (key.startsWith(FACT)) {
                String then = saved.getProperty(key);
                Fact now = facts.get(key.substring(FACT.length()));
                if (now == null) {
                    throw misfit("it was made with " + then + ", which this run lacks");
                }
                now.compareWith(then).ifPresent(difference -> {
                    throw misfit(difference);
                });
            }
        }
    }

    private Properties read(Path earlier) throws IOException {
        Properties saved = new Properties();
        if (Files.exists(earlier.resolve(MANIFEST))) {
            try (InputStream in = Files.newInputStream(earlier.resolve(MANIFEST))) {
                saved.load(in);
            }
        }
        if (!saved.getProperty(FORMAT, VERSION).equals(VERSION)) {
            throw misfit("it has format version " + saved.getProperty(FORMAT) + ", and needs a newer release");
        }
        return saved;
    }

    private BadInputException misfit(String why) {
        return new BadInputException("the state in " + root + " does not fit this run: " + why
                + ". To start again from the beginning, use an empty --state-dir.");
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

    private static void mark(Path run, Properties manifest, String state) throws IOException {
        manifest.setProperty(STATE, state);
        Path draft = run.resolve(MANIFEST + ".partial");
        try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
            manifest.store(out, null);
            out.getFD().sync();
        }
        Files.move(draft, run.resolve(MANIFEST), StandardCopyOption.ATOMIC_MOVE);
    }

    private static String name(Path path) {
        return String.valueOf(path.getFileName());
    }

    private static long number(Path path) {
        return Long.parseLong(name(path).substring(name(path).indexOf('-') + 1));
    }
}
