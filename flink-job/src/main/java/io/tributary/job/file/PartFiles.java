package io.tributary.job.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tributary.formats.output.Line;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import org.apache.flink.api.common.serialization.BulkWriter;
import org.apache.flink.connector.file.sink.FileSink;
import org.apache.flink.core.fs.FSDataOutputStream;
import org.apache.flink.core.fs.Path;
import org.apache.flink.streaming.api.functions.sink.filesystem.bucketassigners.BasePathBucketAssigner;
import org.jspecify.annotations.Nullable;

/**
 * Writes lines to a directory of part files, as a cluster must. A part appears, whole, with each checkpoint.
 *
 * @param header the first line of every part, if any
 */
public record PartFiles(@Nullable String header) implements BulkWriter.Factory<Line> {
    /** A sink into a directory on any of Flink's file systems. */
    public FileSink<Line> sink(String directory) {
        return FileSink.forBulkFormat(path(directory), this)
                .withBucketAssigner(new BasePathBucketAssigner<>())
                .build();
    }

    static Path path(String directory) {
        return SourceFile.isUri(directory)
                ? new Path(directory)
                : Path.fromLocalFile(new File(directory).getAbsoluteFile());
    }

    @Override
    public BulkWriter<Line> create(FSDataOutputStream part) throws IOException {
        OutputStream out = new BufferedOutputStream(part, 1 << 16);
        if (header != null) {
            out.write((header + "\n").getBytes(UTF_8));
        }
        return new BulkWriter<>() {
            @Override
            public void addElement(Line line) throws IOException {
                out.write(line.value());
                out.write('\n');
            }

            @Override
            public void flush() throws IOException {
                out.flush();
            }

            @Override
            public void finish() throws IOException {
                out.flush();
            }
        };
    }
}
