package io.tributary.job.file;

import static org.assertj.core.api.Assertions.assertThat;

import io.tributary.core.Blocklist;
import io.tributary.core.IdType;
import io.tributary.core.LongEdges;
import io.tributary.flink.EdgeBlock;
import io.tributary.formats.ChangeOptions;
import io.tributary.formats.FormatOptions;
import io.tributary.formats.Selection;
import io.tributary.formats.TimeFormat;
import io.tributary.formats.output.Line;
import io.tributary.job.source.BadRecords;
import io.tributary.job.source.EdgeIntake;
import io.tributary.kafka.internal.source.Counters;
import io.tributary.kafka.internal.source.Parsed;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.connector.source.ReaderOutput;
import org.apache.flink.api.connector.source.SourceOutput;
import org.apache.flink.core.io.InputStatus;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.metrics.groups.UnregisteredMetricsGroup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FilesReaderTest {
    @TempDir
    Path folder;

    @Test
    void aReaderRestoredAfterEveryStepSendsEachRecordOnce() throws Exception {
        List<Long> good =
                LongStream.range(0, 40_000).filter(i -> i % 1000 != 999).boxed().toList();
        for (int part = 0; part < 2; part++) {
            Files.write(
                    folder.resolve("part-" + part),
                    LongStream.range(20_000L * part, 20_000L * (part + 1))
                            .mapToObj(i -> i % 1000 == 999 ? "x,1" : i + ",1")
                            .toList());
        }
        FormatOptions format =
                new FormatOptions(null, null, null, null, TimeFormat.MS, false, ChangeOptions.NONE, Selection.NONE);
        EdgeIntake<Long> intake =
                new EdgeIntake<>(IdType.INT64, format, format, Blocklist.of(IdType.INT64, List.of()), List.of());
        FilesSource<EdgeBlock<Long>> source =
                new FilesSource<>("parts", "id", SourceFile.list(folder.toString()), intake, BadRecords.KEEP);

        Kept<Parsed<EdgeBlock<Long>, Line>> output = new Kept<>();
        SimpleVersionedSerializer<FilesSplit> serializer = FilesSplit.SERIALIZER;
        byte[] saved = serializer.serialize(new FilesSplit(0, 0));
        InputStatus status = InputStatus.MORE_AVAILABLE;
        while (status != InputStatus.END_OF_INPUT) {
            try (FilesReader<EdgeBlock<Long>> reader =
                    new FilesReader<>(source, new Counters(new UnregisteredMetricsGroup()))) {
                reader.addSplits(List.of(serializer.deserialize(1, saved)));
                for (int before = output.values.size(); output.values.size() == before; ) {
                    status = reader.pollNext(output);
                }
                saved = serializer.serialize(reader.snapshotState(1).get(0));
            }
        }

        LongEdges edges = new LongEdges();
        output.values.forEach(parsed -> parsed.items().forEach(block -> block.addTo(edges)));
        assertThat(IntStream.range(0, edges.size()).mapToObj(edges::src).toList())
                .isEqualTo(good);
        assertThat(output.values).flatMap(Parsed::rejects).hasSize(40);
    }

    private static final class Kept<T> implements ReaderOutput<T> {
        final List<T> values = new ArrayList<>();

        @Override
        public void collect(T value) {
            values.add(value);
        }

        @Override
        public void collect(T value, long timestamp) {
            values.add(value);
        }

        @Override
        public void emitWatermark(Watermark watermark) {
            throw new AssertionError("a file need not be sorted");
        }

        @Override
        public void markIdle() {}

        @Override
        public void markActive() {}

        @Override
        public SourceOutput<T> createOutputForSplit(String splitId) {
            return this;
        }

        @Override
        public void releaseOutputForSplit(String splitId) {}
    }
}
