package io.tributary.job.state;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The lock on a state directory. The system holds file locks for a whole process, and drops one when the process closes
 * any handle of that file. Jobs in one JobManager share neither a class loader nor its static fields, so they first
 * take turns through a system property.
 */
final class DirectoryLock implements Closeable {
    private static final long RETRY_MILLIS = 50;

    private final String turn;
    private @Nullable FileChannel file;

    private DirectoryLock(String turn) {
        this.turn = turn;
    }

    /** The lock, unless another holds it for that long. */
    static Optional<DirectoryLock> take(Path directory, Duration patience) throws IOException, InterruptedException {
        long deadline = System.nanoTime() + patience.toNanos();
        Optional<DirectoryLock> lock = tryOnce(directory);
        while (lock.isEmpty() && System.nanoTime() - deadline < 0) {
            Thread.sleep(RETRY_MILLIS);
            lock = tryOnce(directory);
        }
        return lock;
    }

    private static Optional<DirectoryLock> tryOnce(Path directory) throws IOException {
        DirectoryLock lock = new DirectoryLock("tributary.lock." + directory.toRealPath());
        if (System.getProperties().putIfAbsent(lock.turn, "held") != null) {
            return Optional.empty();
        }
        boolean held = false;
        try {
            lock.file =
                    FileChannel.open(directory.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            held = lock.file.tryLock() != null;
            return held ? Optional.of(lock) : Optional.empty();
        } finally {
            if (!held) {
                lock.release();
            }
        }
    }

    @Override
    public void close() throws IOException {
        if (file != null && file.isOpen()) {
            release();
        }
    }

    private void release() throws IOException {
        try (FileChannel closing = file) {
            file = null;
        } finally {
            System.clearProperty(turn);
        }
    }
}
