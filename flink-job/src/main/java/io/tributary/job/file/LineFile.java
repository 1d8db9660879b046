package io.tributary.job.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tributary.formats.BadInputException;
import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.util.IOUtils;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * An output file that a restore can recognize. A restore cuts the file back to its length at the checkpoint, so that
 * each line is there once, but only if it still has the bytes that it had then. Its path does not count: a folder may be
 * renamed, and a file rotated or replaced. Any other file is appended to.
 *
 * <p>An empty file has no bytes to be recognized by. So the checksum of the first line that goes into a file is written to a
 * note beside the checkpoints. A restore uses that note if its checkpoint saw the file empty, or saw another file.
 */
final class LineFile implements Closeable {
    private static final Logger LOG = LoggerFactory.getLogger(LineFile.class);
    /** A file is known by this many bytes at either end. */
    private static final int END_BYTES = 1 << 16;

    private final Spec spec;
    private final FileOutputStream out;
    private final RandomAccessFile in;

    /**
     * Which file.
     *
     * @param path its absolute path
     * @param staged whether it has a hidden name, and is ours alone until the run ends
     * @param from the path of the state that the run resumes from, if it does
     * @param note the path of a file that lasts as long as the run's checkpoints, if there is one; see {@link LineFile#announce}
     */
    record Spec(
            String path,
            boolean staged,
            @Nullable String from,
            @Nullable String note) implements Serializable {
        boolean isFromSavepoint() {
            return from != null && from.matches(".*savepoint-[^/]*(/(_metadata)?)?");
        }
    }

    /**
     * A file at a checkpoint.
     *
     * @param path where it was
     * @param length its length
     * @param checksum the CRC-32C of its ends; format version 1 has none
     */
    record Mark(String path, long length, OptionalLong checksum) {}

    LineFile(Spec spec) throws IOException {
        this.spec = spec;
        this.out = new FileOutputStream(spec.path, true);
        this.in = new RandomAccessFile(spec.path, "r");
    }

    RetryingOutputStream stream(WritePolicy policy) {
        return new RetryingOutputStream(policy, out, true, this::length);
    }

    long length() throws IOException {
        return in.length();
    }

    Mark mark() throws IOException {
        long length = length();
        return new Mark(spec.path, length, OptionalLong.of(checksum(length)));
    }

    /** Readies the file for a writer that has no state: a new run replaces it, and a resumed one adds to it. */
    void start() throws IOException {
        if (spec.staged || spec.from == null) {
            out.getChannel().truncate(0);
        } else if (length() > 0) {
            keep("was not written before this run");
        }
    }

    /** Readies the file for a writer that goes on from a checkpoint. */
    void restore(Mark mark, long checkpoint) throws IOException {
        // A run ends at its savepoint, so what follows that is ours only if a later run has announced it.
        boolean suspect = spec.isFromSavepoint() && !spec.staged && length() > mark.length;
        OptionalLong ours = !suspect && isProven(mark) ? OptionalLong.of(mark.length) : announced(checkpoint);
        if (ours.isPresent()) {
            out.getChannel().truncate(ours.getAsLong());
        } else if (spec.staged) {
            restage(mark);
        } else if (mark.length > 0 || length() > 0) {
            keep("cannot be shown to be the file that the checkpoint knows");
        }
    }

    private void restage(Mark mark) throws IOException {
        Path earlier = Path.of(mark.path);
        boolean movedHere =
                Objects.equals(earlier.getFileName(), Path.of(spec.path).getFileName()) && !Files.exists(earlier);
        if (mark.length > 0 && (mark.path.equals(spec.path) || movedHere)) {
            throw new SuppressRestartsException(new BadInputException(spec.path
                    + " does not hold what the checkpoint says was written; start again with an empty --state-dir"));
        }
        if (mark.length > 0) {
            LOG.warn(
                    "The lines that were written before the checkpoint are in {}, and will not be in this output.",
                    mark.path);
        }
        out.getChannel().truncate(0);
    }

    private void keep(String why) throws IOException {
        LOG.warn(
                "{} {}. What it holds is kept, and new lines are added; earlier ones may be elsewhere, and the last few may repeat.",
                spec.path,
                why);
        if (length() > 0 && !hasAt(length() - 1, "\n")) {
            out.write('\n');
        }
    }

    private boolean isProven(Mark mark) throws IOException {
        if (mark.length == 0 || length() < mark.length) {
            return false;
        }
        if (mark.checksum.isPresent()) {
            return checksum(mark.length) == mark.checksum.getAsLong();
        }
        // With no checksum, it must have the same name, a line break at the mark, and our kind of line after it.
        boolean alike = Objects.equals(
                        Path.of(mark.path).getFileName(), Path.of(spec.path).getFileName())
                && hasAt(mark.length - 1, "\n");
        return alike && (spec.staged || length() == mark.length || (hasAt(0, "{\"") && hasAt(mark.length, "{\"")));
    }

    /** Notes, as text, that a line is about to be added after a checkpoint: that checkpoint, and the line's place, length and CRC. */
    void announce(byte[] line, long checkpoint) throws IOException {
        String note = spec.note;
        if (note != null && !spec.staged) {
            String text = checkpoint + " " + length() + " " + line.length + " " + crc(line) + "\n";
            new WritePolicy(note, true).retry(() -> Files.writeString(Path.of(note), text), failure -> true);
        }
    }

    /** Where the announced line starts, if the file has it and it came after this checkpoint. */
    private OptionalLong announced(long checkpoint) throws IOException {
        String note = spec.note;
        String text = note == null || !Files.exists(Path.of(note))
                ? ""
                : Files.readString(Path.of(note), StandardCharsets.ISO_8859_1);
        if (spec.staged || !text.matches("\\d{1,18} \\d{1,18} \\d{1,9} \\d{1,10}\n")) {
            return OptionalLong.empty();
        }
        long[] numbers =
                Stream.of(text.strip().split(" ")).mapToLong(Long::parseLong).toArray();
        long start = numbers[1];
        if (numbers[0] < checkpoint || length() < start + numbers[2]) {
            return OptionalLong.empty();
        }
        return crc(read(start, (int) numbers[2])) == numbers[3] ? OptionalLong.of(start) : OptionalLong.empty();
    }

    private long checksum(long length) throws IOException {
        int count = (int) Math.min(length, END_BYTES);
        return crc(read(0, count), read(length - count, count));
    }

    private static long crc(byte[]... parts) {
        CRC32C crc = new CRC32C();
        Stream.of(parts).forEach(crc::update);
        return crc.getValue();
    }

    private boolean hasAt(long position, String text) throws IOException {
        return position + text.length() <= length() && new String(read(position, text.length()), UTF_8).equals(text);
    }

    private byte[] read(long position, int count) throws IOException {
        byte[] bytes = new byte[count];
        in.seek(position);
        in.readFully(bytes);
        return bytes;
    }

    @Override
    public void close() {
        IOUtils.closeAllQuietly(out, in);
    }
}
