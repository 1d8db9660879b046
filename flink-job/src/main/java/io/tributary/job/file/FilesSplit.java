package io.tributary.job.file;

import io.tributary.kafka.internal.split.VersionedSerializer;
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
    /** Version 1: the two numbers, big-endian. */
    public static final SimpleVersionedSerializer<FilesSplit> SERIALIZER = new VersionedSerializer<>(
            "a file's bookmark",
            1,
            1,
            (split, out) -> {
                out.writeInt(split.file);
                out.writeLong(split.records);
            },
            (version, in) -> new FilesSplit(in.readInt(), in.readLong()));

    @Override
    public String splitId() {
        return "files";
    }
}
