package io.tributary.job.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.flink.api.connector.source.SourceSplit;
import org.apache.flink.core.io.SimpleVersionedSerializer;

/**
 * How far a {@link FilesSource} has come. It counts records and not bytes, which works inside gzip and under any
 * encoding, at the price of reading the file up to there again on restore.
 *
 * @param file the index of the file that is being read
 * @param records how many of its records, good or bad, have been sent on
 */
public record FilesSplit(int file, long records) implements SourceSplit {
    @Override
    public String splitId() {
        return "files";
    }

    /** Version 1: the two numbers, big-endian. */
    public static final class Serializer implements SimpleVersionedSerializer<FilesSplit> {
        @Override
        public int getVersion() {
            return 1;
        }

        @Override
        public byte[] serialize(FilesSplit split) {
            return ByteBuffer.allocate(Integer.BYTES + Long.BYTES)
                    .putInt(split.file)
                    .putLong(split.records)
                    .array();
        }

        @Override
        public FilesSplit deserialize(int version, byte[] bytes) throws IOException {
            if (version != getVersion()) {
                throw new IOException("a file's bookmark has format version " + version + "; use a newer release");
            }
            ByteBuffer in = ByteBuffer.wrap(bytes);
            return new FilesSplit(in.getInt(), in.getLong());
        }
    }
}
