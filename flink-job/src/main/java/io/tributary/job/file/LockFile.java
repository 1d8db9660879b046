package io.tributary.job.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A lock between processes, which ends with its holder. The system holds file locks for a whole process, and drops one when
 * the process closes any handle of that file. Jobs in one JobManager share neither a class loader nor its static fields, so they first
 * take turns through a system property.
 */
public final class LockFile implements Closeable {
    private static final long RETRY_MILLIS = 50;

    private final String turn;
    private @Nullable RandomAccessFile file;

    private LockFile(String turn) {
        this.turn = turn;
    }

    /** The lock on a state directory, unless another holds it for that long. */
    public static Optional<LockFile> ofDirectory(Path directory, Duration patience)
            throws IOException, InterruptedException {
        return take(directory.toRealPath(), directory.resolve("lock"), patience);
    }

    /**
     * The lock, unless another holds it for that long.
     *
     * @param guarded the real path of what it guards
     * @param path the file that is locked, which is made if it is missing, and which its holder may delete
     */
    static Optional<LockFile> take(Path guarded, Path path, Duration patience)
            throws IOException, InterruptedException {
        long deadline = System.nanoTime() + patience.toNanos();
        Optional<LockFile> lock = tryOnce(guarded, path);
        while (lock.isEmpty() && System.nanoTime() - deadline < 0) {
            Thread.sleep(RETRY_MILLIS);
            lock = tryOnce(guarded, path);
        }
        return lock;
    }

    private static Optional<LockFile> tryOnce(Path guarded, Path path) throws IOException {
        LockFile lock = new LockFile("tributary.lock." + guarded);
        if (System.getProperties().putIfAbsent(lock.turn, "held") != null) {
            return Optional.empty();
        }
        boolean held = false;
        try {
            Files.newByteChannel(path, StandardOpenOption.CREATE, StandardOpenOption.WRITE)
                    .close();
            Object opened = identity(path);
            lock.file = new RandomAccessFile(path.toFile(), "rw");
            // A lock on a file that its last holder has deleted in the meantime would keep nobody out.
            held = lock.file.getChannel().tryLock() != null && Objects.equals(opened, identity(path));
            return held ? Optional.of(lock) : Optional.empty();
        } finally {
            if (!held) {
                lock.release();
            }
        }
    }

    /** What tells a file from a later one of the same name. A missing file equals no other. */
    private static @Nullable Object identity(Path path) throws IOException {
        try {
            return Files.readAttributes(path, BasicFileAttributes.class).fileKey();
        } catch (NoSuchFileException e) {
            return new Object();
        }
    }

    /** The line that a holder has left in the file, or an empty one. */
    String note() throws IOException {
        RandomAccessFile open = Objects.requireNonNull(file);
        open.seek(0);
        return Objects.requireNonNullElse(open.readLine(), "");
    }

    void leaveNote(String line) throws IOException {
        RandomAccessFile open = Objects.requireNonNull(file);
        open.seek(0);
        open.write((line + "\n").getBytes(ISO_8859_1));
    }

    @Override
    public void close() throws IOException {
        if (file != null) {
            release();
        }
    }

    private void release() throws IOException {
        try (RandomAccessFile closing = file) {
            file = null;
        } finally {
            System.clearProperty(turn);
        }
    }
}
