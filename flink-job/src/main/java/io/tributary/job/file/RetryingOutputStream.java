package io.tributary.job.file;

import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.file.Path;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.util.IOUtils;
import org.apache.flink.util.function.SupplierWithException;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of one output, on either host. It has no buffer, and its {@link WritePolicy} deals with a write that fails. Closing it
 * never throws, since Flink ends a TaskManager whose task does so in its clean-up; {@link #force} is what finds the last failure.
 */
public final class RetryingOutputStream extends OutputStream {
    private static final String STANDARD = "standard output";
    private static final File STANDARD_FILE = new File("/dev/stdout");

    /** The process's own standard output, where the process is ours. */
    private static volatile @Nullable FileOutputStream descriptor;

    private final WritePolicy policy;
    private final @Nullable FileOutputStream out; // null for standard output
    private final boolean regular;
    private final SupplierWithException<Long, IOException> length;

    private int unwritten;
    private @Nullable SuppressRestartsException failure;
    private boolean closing;

    RetryingOutputStream(
            WritePolicy policy,
            @Nullable FileOutputStream out,
            boolean regular,
            SupplierWithException<Long, IOException> length) {
        this.policy = policy;
        this.out = out;
        this.regular = regular;
        this.length = length;
    }

    /** From now on, writes to standard output bypass {@code System.out}, which hides why a write has failed. */
    public static void ownStandardOutput() {
        descriptor = new FileOutputStream(FileDescriptor.out);
    }

    /** Standard output, which closing this leaves open. */
    public static RetryingOutputStream toStandardOutput(boolean live) {
        WritePolicy policy = new WritePolicy(STANDARD, live && descriptor != null);
        return new RetryingOutputStream(policy, null, STANDARD_FILE.isFile(), STANDARD_FILE::length);
    }

    /** Replaces the content of a file, or adds to a device. */
    static RetryingOutputStream to(WritePolicy policy, String path) {
        boolean device = OutputFile.isDevice(Path.of(path));
        File file = new File(path);
        try {
            return new RetryingOutputStream(policy, new FileOutputStream(file, device), file.isFile(), file::length);
        } catch (IOException e) {
            throw new WriteException(policy.name(), e).fatal();
        }
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int count) throws IOException {
        if (failure != null) { // a buffer would send again what has partly arrived
            throw failure;
        }
        unwritten = count;
        try {
            policy.retry(() -> writeRest(bytes, from + count), this::mayPass);
        } catch (SuppressRestartsException e) {
            failure = e;
            throw e;
        } catch (InterruptedIOException e) {
            failure = new WriteException(policy.name(), e).fatal();
            throw e;
        }
    }

    /** A write that fails may have added some of its bytes, and only the file's length tells how many. */
    private void writeRest(byte[] bytes, int end) throws IOException {
        boolean counting = policy.live() && regular;
        long before = counting ? length.get() : 0;
        try {
            if (out == null) {
                writeToStandardOutput(bytes, end - unwritten, unwritten);
            } else {
                out.write(bytes, end - unwritten, unwritten);
            }
        } catch (IOException e) {
            if (counting) {
                unwritten -= (int) Math.max(0, Math.min(unwritten, length.get() - before));
            }
            throw e;
        }
    }

    /** A disk may get room again, but the reader of a pipe does not come back. */
    private boolean mayPass(IOException cause) {
        return !closing && (regular || String.valueOf(cause.getMessage()).startsWith("No space left"));
    }

    /** Waits until a file's bytes are on its disk. */
    public void force() throws IOException {
        if (regular && out != null) {
            policy.once(() -> out.getChannel().force(false)); // after a failure the system may have dropped the bytes
        }
    }

    /** Writes what a buffer over this stream still holds, if that needs no wait, and closes. */
    void closeAfter(OutputStream buffer) {
        closing = true;
        IOUtils.closeAllQuietly(buffer::flush, this);
    }

    @Override
    public void close() {
        IOUtils.closeQuietly(out);
    }

    private static void writeToStandardOutput(byte[] bytes, int from, int count) throws IOException {
        FileOutputStream own = descriptor;
        if (own == null) {
            System.out.write(bytes, from, count);
            if (System.out.checkError()) {
                throw new WriteException(STANDARD + " is closed or full");
            }
            return;
        }
        System.out.write(bytes, from, 0); // any write there erases the progress line
        try {
            own.write(bytes, from, count);
        } catch (IOException e) {
            boolean closed = String.valueOf(e.getMessage()).matches("Broken pipe|Bad file descriptor");
            throw closed ? new WriteException(STANDARD + " is closed") : e;
        }
    }
}
