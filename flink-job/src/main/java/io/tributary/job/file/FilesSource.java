package io.tributary.job.file;

import io.tributary.formats.output.Line;
import io.tributary.job.source.BadRecords;
import io.tributary.job.source.Intake;
import io.tributary.kafka.internal.source.Counters;
import io.tributary.kafka.internal.source.FiniteSource;
import io.tributary.kafka.internal.source.Parsed;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.core.io.SimpleVersionedSerializer;

/**
 * Reads files one after another, at parallelism 1.
 *
 * @param name what messages call the source
 * @param id what progress calls it
 * @param files its files
 * @param intake how they are read
 * @param badRecords what becomes of a bad record
 * @param <T> the type of items
 */
public record FilesSource<T>(String name, String id, List<SourceFile> files, Intake<T> intake, BadRecords badRecords)
        implements FiniteSource<T, Line, FilesSplit> {
    @Override
    public SourceReader<Parsed<T, Line>, FilesSplit> createReader(Counters counters) {
        return new FilesReader<>(this, counters);
    }

    @Override
    public SimpleVersionedSerializer<FilesSplit> getSplitSerializer() {
        return FilesSplit.SERIALIZER;
    }

    @Override
    public FilesSplit placeholder() {
        return new FilesSplit(0, 0);
    }

    /** Reads all of it on the caller's thread, with no running Flink. */
    public void readAll(Counters counters, Consumer<Parsed<T, Line>> out) throws IOException {
        try (FilesReader<T> reader = new FilesReader<>(this, counters)) {
            boolean more = true;
            while (more) {
                more = reader.next(out);
            }
        }
    }
}
