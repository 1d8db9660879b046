package io.tributary.job.file;

import io.tributary.core.Component;
import io.tributary.core.IdType;
import io.tributary.formats.parquet.ComponentsParquet;
import java.io.IOException;
import org.apache.flink.api.common.serialization.BulkWriter;
import org.apache.flink.connector.file.sink.FileSink;
import org.apache.flink.core.fs.FSDataOutputStream;
import org.apache.flink.streaming.api.functions.sink.filesystem.OutputFileConfig;
import org.apache.flink.streaming.api.functions.sink.filesystem.bucketassigners.BasePathBucketAssigner;

/**
 * Writes components to a directory of Parquet files, as a cluster must.
 *
 * @param ids the kind of ids
 * @param <V> the type of ids
 */
public record ParquetParts<V>(IdType<V> ids) implements BulkWriter.Factory<Component<V>> {
    /** A sink into a directory on any of Flink's file systems. */
    public FileSink<Component<V>> sink(String directory) {
        return FileSink.forBulkFormat(PartFiles.path(directory), this)
                .withBucketAssigner(new BasePathBucketAssigner<>())
                .withOutputFileConfig(new OutputFileConfig("part", ".parquet"))
                .build();
    }

    @Override
    public BulkWriter<Component<V>> create(FSDataOutputStream part) throws IOException {
        ComponentsParquet table = ComponentsParquet.start(part, ids);
        return new BulkWriter<>() {
            @Override
            public void addElement(Component<V> component) throws IOException {
                table.add(component);
            }

            @Override
            public void flush() throws IOException {
                table.flush();
            }

            @Override
            public void finish() throws IOException {
                table.finish();
            }
        };
    }
}
