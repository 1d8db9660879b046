package io.tributary.job.direct;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tributary.flink.internal.replica.Results;
import io.tributary.flink.internal.wire.Outputs;
import io.tributary.formats.output.Line;
import io.tributary.formats.parquet.ComponentsParquet;
import io.tributary.formats.report.Report;
import io.tributary.job.file.OutputFile;
import io.tributary.job.file.ParquetWriter;
import io.tributary.job.file.ReportFile;
import io.tributary.job.file.RetryingOutputStream;
import io.tributary.job.kafka.TopicOutput;
import io.tributary.job.plan.LineEncoding;
import io.tributary.job.plan.Output;
import io.tributary.job.plan.Place;
import io.tributary.job.plan.Plan;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.util.OutputTag;
import org.apache.flink.util.function.ThrowingRunnable;

/** Encodes each result and writes it to its target. Files are checked at once, and take their places only on {@link #commit}. */
final class Writers<V> implements Results, AutoCloseable {
    private final Plan<V> plan;
    private final MetricGroup metrics;
    private final Consumer<Throwable> failed;
    private final Map<OutputTag<?>, Consumer<?>> consumers = new HashMap<>();
    private final Map<Output, OutputFile> files = new EnumMap<>(Output.class);
    private final Map<Output, Consumer<Line>> outlets = new EnumMap<>(Output.class);
    private final List<LineStream> streams = new ArrayList<>();
    private final List<TopicOutput> topics = new ArrayList<>();

    /** What is left to write at the end, before the streams are flushed. */
    private final List<ThrowingRunnable<IOException>> endings = new ArrayList<>();

    Writers(Plan<V> plan, MetricGroup metrics, Consumer<Throwable> failed) {
        this.plan = plan;
        this.metrics = metrics;
        this.failed = failed;
        plan.targets().forEach((output, target) -> {
            if (!target.isTopic() && !target.isStandard()) {
                files.put(output, new OutputFile(target.name(), OutputFile.Mode.STAGED));
            }
        });
    }

    void open() throws IOException {
        for (OutputFile file : files.values()) {
            file.claim(Duration.ZERO);
        }
        LineStream standard = track(RetryingOutputStream.toStandardOutput(false));
        for (Map.Entry<Output, Place> entry : plan.targets().entrySet()) {
            Output output = entry.getKey();
            Place target = entry.getValue();
            OutputFile file = files.get(output);
            if (file == null) {
                openLines(output, target, target.isTopic() ? openTopic(output, target)::send : standard::write);
            } else if (output.kind() == Output.Kind.PAGE) {
                openReport(file.report());
            } else if (output.isParquet(target)) {
                ParquetWriter.checkRoomForCodec(target.name());
                openParquet(track(file.open()).bytes());
            } else {
                openLines(output, target, track(file.open())::write);
            }
        }
    }

    private LineStream track(RetryingOutputStream bytes) {
        streams.add(new LineStream(bytes));
        return streams.get(streams.size() - 1);
    }

    private TopicOutput openTopic(Output output, Place target) {
        topics.add(new TopicOutput(Objects.requireNonNull(plan.kafka()), target.topic(), output, metrics, failed));
        return topics.get(topics.size() - 1);
    }

    private void openLines(Output output, Place target, Consumer<Line> outlet) {
        outlets.put(output, outlet);
        Optional.ofNullable(output.header(target))
                .ifPresent(header -> outlet.accept(new Line(null, header.getBytes(UTF_8))));
        plan.encodings(output, target).forEach(encoding -> encode(encoding, outlet));
    }

    private <T> void encode(LineEncoding<T> encoding, Consumer<Line> outlet) {
        Function<T, Line> encoder = encoding.encoders().get();
        listen(encoding.stream(), value -> outlet.accept(encoder.apply(value)));
    }

    private void openParquet(OutputStream bytes) throws IOException {
        ComponentsParquet table = ComponentsParquet.start(bytes, plan.input().type());
        listen(Outputs.<V>components(), component -> {
            try {
                table.add(component);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        endings.add(table::finish);
    }

    private void openReport(ReportFile page) {
        Report report = new Report(plan.graph().changing());
        listen(Outputs.<V>components(), component -> {
            if (component.vertex().equals(component.id())) {
                report.add(component);
            }
        });
        listen(Outputs.samples(), report::sample);
        listen(Outputs.<V>refusals(), report::refused);
        endings.add(() -> page.write(report.html(plan.edgeNames())));
    }

    private <T> void listen(OutputTag<T> stream, Consumer<T> consumer) {
        consumers.put(stream, consumers.containsKey(stream) ? to(stream).andThen(consumer) : consumer);
    }

    /** Ask only once the targets are open. */
    @Override
    @SuppressWarnings("unchecked") // each is filed under its own stream
    public <T> Consumer<T> to(OutputTag<T> stream) {
        return (Consumer<T>) consumers.getOrDefault(stream, unwanted -> {});
    }

    /** Writes lines that a source has made, unless that output was not asked for. */
    void write(Output output, List<Line> lines) {
        lines.forEach(outlets.getOrDefault(output, unwanted -> {}));
    }

    /** Waits until all that was written has arrived. */
    void finish() throws IOException {
        for (ThrowingRunnable<IOException> ending : endings) {
            ending.run();
        }
        for (LineStream stream : streams) {
            stream.finish();
        }
        topics.forEach(TopicOutput::flush);
    }

    void commit() throws IOException {
        OutputFile.commit(files.values());
    }

    @Override
    public void close() {
        streams.forEach(stream -> stream.bytes().close());
        files.values().forEach(OutputFile::close);
        topics.forEach(TopicOutput::close);
    }
}
