package io.tributary.job.file;

import io.tributary.core.IdType;
import io.tributary.formats.BadInputException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URI;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.time.Duration;
import java.util.Collection;
import java.util.Objects;
import java.util.Optional;
import org.apache.flink.util.IOUtils;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A file that a local run writes. A bounded run writes beside it and renames at the end, so that a failed run leaves
 * it as it was. A live run has no end, and writes it in place. Either first claims the file, and a second run is refused.
 *
 * <pre>
 * .NAME.writer    locked by the run that writes NAME; it holds the token of the job whose .NAME.partial that is
 * .NAME.partial   what a run with checkpoints has written so far; it stays for a resume, so later releases must keep the name
 * .NAME.staging   what any other bounded run has written so far
 * </pre>
 *
 * The names are fixed, so each run takes over what a killed one has left. The lock has a file of its own because the
 * system would drop a lock on the output whenever a task closed that, as at a restart.
 */
public final class OutputFile implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(OutputFile.class);

    private final String name;
    private final Mode mode;
    private final Path target;
    private final Path written;
    private @Nullable LockFile lock;
    private boolean claimed;

    /** How a run writes its files. */
    public enum Mode {
        /** In place, as a live run does. */
        IN_PLACE,
        /** Beside their places. What is not committed is removed. */
        STAGED,
        /** Beside their places. What is not committed is kept for a resume. */
        RESUMABLE
    }

    /**
     * Checks that the file can be written, and does not touch it yet.
     *
     * @throws BadInputException if it cannot
     */
    public OutputFile(String name, Mode mode) {
        this.name = name;
        this.mode = mode;
        Path path = SourceFile.isUri(name) ? local(name) : Path.of(name).toAbsolutePath();
        if (Files.isDirectory(path)) {
            throw new BadInputException(name + " is a directory; a local run writes one file, so name that");
        }
        target = isDevice(path) ? path : realPath(path);
        written =
                mode == Mode.IN_PLACE || isDevice(path) ? target : hidden(mode == Mode.STAGED ? "staging" : "partial");
        Path folder = Objects.requireNonNull(target.getParent());
        if (!Files.isDirectory(folder)) {
            throw new BadInputException(name + ": the directory " + folder + " does not exist");
        }
        if ((Files.exists(target) && !Files.isWritable(target))
                || (!Files.exists(written) && !Files.isWritable(folder))) {
            throw new BadInputException(name + ": permission denied");
        }
    }

    /** The path without links, as far as it exists. */
    public static Path realPath(Path path) {
        Path absolute = path.toAbsolutePath();
        try {
            return absolute.toRealPath();
        } catch (IOException e) {
            Path parent = absolute.getParent();
            return parent == null
                    ? absolute
                    : realPath(parent).resolve(absolute.getFileName()).normalize();
        }
    }

    /** Whether it is a pipe, a terminal or the like, which can be neither cut nor replaced. */
    public static boolean isDevice(Path path) {
        return path.toString().matches("/dev/(stdout|stderr|fd/.*)|/proc/.*")
                || (Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path));
    }

    /**
     * Keeps other runs from the file until this is closed. A device may be shared.
     *
     * @throws BadInputException if another run has it for longer than the patience
     */
    public void claim(Duration patience) throws IOException {
        if (isDevice(target)) {
            return;
        }
        Optional<LockFile> taken;
        try {
            // In a folder that takes no new file, only the output itself can be locked.
            taken = LockFile.take(target, hasRoomBeside(target) ? hidden("writer") : written, patience);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        } catch (FileSystemException | FileNotFoundException e) {
            throw new WriteException(name + ", whose lock is " + hidden("writer"), e);
        } catch (IOException noLocks) {
            LOG.warn("{} cannot be locked ({}), so let no other run write it.", name, noLocks.getMessage());
            claimed = true;
            return;
        }
        lock = taken.orElseThrow(() -> new BadInputException(
                name + " is being written by another run; wait for that to end, or write somewhere else"));
        claimed = true;
    }

    /**
     * Marks the staged file of a claimed output as this job's. A writer that had finished before the checkpoint is not started
     * again, so only this mark can tell that another job has written there since.
     *
     * @param resumed whether the job goes on from a run that had the same token
     * @throws BadInputException if it does, and the file has become another job's
     */
    public void own(String jobToken, boolean resumed) throws IOException {
        LockFile held = lock;
        if (held == null || mode != Mode.RESUMABLE || !hasRoomBeside(target)) {
            return;
        }
        String owner = held.note();
        if (resumed
                && !owner.isEmpty()
                && !owner.equals(jobToken)
                && written.toFile().length() > 0) {
            throw new BadInputException(written + " holds the unfinished output of a run with another --state-dir;"
                    + " finish that run, or delete the file");
        }
        if (!owner.equals(jobToken)) {
            policy().once(() -> held.leaveNote(jobToken));
        }
    }

    /** Where the job is to write. */
    String path() {
        return written.toString();
    }

    /** Opens that path for a run without checkpoints. */
    public RetryingOutputStream open() {
        return RetryingOutputStream.to(policy(), path());
    }

    /** That path, for the report. */
    public ReportFile report() {
        return new ReportFile(name, path(), true);
    }

    /** An operator that writes lines there. {@link LineFile.Spec} explains the last two arguments. */
    public LineWriter writer(@Nullable String header, @Nullable String from, @Nullable String note) {
        return new LineWriter(new LineFile.Spec(path(), isStaged(), from, note), policy(), header);
    }

    /** An operator that writes components there, as Parquet. */
    public <V> ParquetWriter<V> parquetWriter(IdType<V> ids) {
        if (!isStaged()) {
            throw new BadInputException(
                    target + ": Parquet is written to a regular file, and not to a pipe or a device");
        }
        return new ParquetWriter<>(new LineFile.Spec(path(), true, null, null), policy(), ids);
    }

    /** Puts what a run has written in its files' places, unless some of it is gone. */
    public static void commit(Collection<OutputFile> files) throws IOException {
        for (OutputFile file : files) {
            if (file.isStaged() && !Files.exists(file.written)) {
                throw new WriteException("cannot write " + file.name + ": " + file.written
                        + ", which held its lines, is gone; run again from the beginning");
            }
        }
        for (OutputFile file : files) {
            if (file.isStaged()) {
                file.policy().once(file::replace);
            }
        }
    }

    private void replace() throws IOException {
        if (Files.exists(target) && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
            Files.setPosixFilePermissions(written, Files.getPosixFilePermissions(target));
        }
        Files.move(written, target, StandardCopyOption.ATOMIC_MOVE);
    }

    /** Removes what a claimed file's run has written and not committed. */
    public void discard() {
        if (claimed && isStaged()) {
            IOUtils.closeQuietly(() -> Files.deleteIfExists(written));
        }
    }

    /** Gives up the claim. It never throws: what cannot be removed is taken over by the next run. */
    @Override
    public void close() {
        if (mode == Mode.STAGED) {
            discard();
        }
        if (lock != null && !Files.exists(hidden("partial"))) {
            IOUtils.closeQuietly(() -> Files.deleteIfExists(hidden("writer")));
        }
        IOUtils.closeQuietly(lock);
        lock = null;
        claimed = false;
    }

    static boolean hasRoomBeside(Path file) {
        return Files.isWritable(Objects.requireNonNull(file.getParent()));
    }

    private WritePolicy policy() {
        return new WritePolicy(name, mode == Mode.IN_PLACE);
    }

    private Path hidden(String suffix) {
        return target.resolveSibling("." + target.getFileName() + "." + suffix);
    }

    private boolean isStaged() {
        return !written.equals(target);
    }

    private static Path local(String uri) {
        if (!uri.startsWith("file:")) {
            throw new BadInputException(uri + ": this output must be a file on the machine that writes it");
        }
        return Path.of(URI.create(uri));
    }
}
