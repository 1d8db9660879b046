package io.tributary.job.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tributary.core.Component;
import io.tributary.core.IdType;
import io.tributary.formats.output.Line;
import io.tributary.formats.parquet.ComponentsParquet;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import org.apache.flink.api.common.serialization.BulkWriter;
import org.apache.flink.connector.file.sink.FileSink;
import org.apache.flink.core.fs.Path;
import org.apache.flink.streaming.api.functions.sink.filesystem.OutputFileConfig;
import org.apache.flink.streaming.api.functions.sink.filesystem.bucketassigners.BasePathBucketAssigner;
import org.apache.flink.util.function.ThrowingConsumer;
import org.apache.flink.util.function.ThrowingRunnable;
import org.jspecify.annotations.Nullable;

/** Sinks into a directory on any of Flink's file systems, as a cluster needs. A part appears, whole, with each checkpoint. */
public final class PartFiles {
    private PartFiles() {}

    /** A sink of lines. Every part starts with the header, if there is one. */
    public static FileSink<Line> ofLines(String directory, @Nullable String header) {
        return sink(directory, "", part -> {
            OutputStream out = new BufferedOutputStream(part, 1 << 16);
            if (header != null) {
                out.write((header + "\n").getBytes(UTF_8));
            }
            ThrowingConsumer<Line, IOException> add = line -> {
                out.write(line.value());
                out.write('\n');
            };
            return writer(add, out::flush, out::flush);
        });
    }

    /** A sink of components, as Parquet. */
    public static <V> FileSink<Component<V>> ofParquet(String directory, IdType<V> ids) {
        return sink(directory, ".parquet", part -> {
            ComponentsParquet table = ComponentsParquet.start(part, ids);
            return writer(table::add, table::flush, table::finish);
        });
    }

    private static <T> FileSink<T> sink(String directory, String suffix, BulkWriter.Factory<T> format) {
        Path path = SourceFile.isUri(directory)
                ? new Path(directory)
                : Path.fromLocalFile(new File(directory).getAbsoluteFile());
        return FileSink.forBulkFormat(path, format)
                .withBucketAssigner(new BasePathBucketAssigner<>())
                .withOutputFileConfig(new OutputFileConfig("part", suffix))
                .build();
    }

    private static <T> BulkWriter<T> writer(
            ThrowingConsumer<T, IOException> add,
            ThrowingRunnable<IOException> flush,
            ThrowingRunnable<IOException> finish) {
        return new BulkWriter<>() {
            @Override
            public void addElement(T element) throws IOException {
                add.accept(element);
            }

            @Override
            public void flush() throws IOException {
                flush.run();
            }

            @Override
            public void finish() throws IOException {
                finish.run();
            }
        };
    }
}
