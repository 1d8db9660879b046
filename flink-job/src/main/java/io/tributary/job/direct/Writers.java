package io.tributary.job.direct;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tributary.core.Assignment;
import io.tributary.core.Component;
import io.tributary.core.Merge;
import io.tributary.core.Stats;
import io.tributary.core.identity.Refusal;
import io.tributary.flink.Answer;
import io.tributary.flink.RejectedEdge;
import io.tributary.flink.internal.replica.Results;
import io.tributary.formats.output.ComponentsCsv;
import io.tributary.formats.output.JsonLines;
import io.tributary.formats.output.Line;
import io.tributary.formats.parquet.ComponentsParquet;
import io.tributary.formats.report.Report;
import io.tributary.job.file.OutputFile;
import io.tributary.job.file.ParquetWriter;
import io.tributary.job.file.TargetStream;
import io.tributary.job.kafka.TopicOutput;
import io.tributary.job.plan.Output;
import io.tributary.job.plan.Place;
import io.tributary.job.plan.Plan;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.flink.metrics.MetricGroup;
import org.jspecify.annotations.Nullable;

/** Encodes each result and writes it to its target. Files are checked at once, and take their places only on {@link #commit}. */
final class Writers<V> implements Results<V>, AutoCloseable {
    private final Plan<V> plan;
    private final Map<Output, Place> targets;
    private final MetricGroup metrics;
    private final Consumer<Throwable> failed;
    private final JsonLines json;
    private final @Nullable ComponentsCsv csv;
    private final boolean compacted;
    private final @Nullable Report report;
    private final Map<Output, OutputFile> files = new EnumMap<>(Output.class);
    private final Map<Output, Consumer<Line>> outlets = new EnumMap<>(Output.class);
    private final List<LineStream> streams = new ArrayList<>();
    private final List<TopicOutput> topics = new ArrayList<>();
    private @Nullable ComponentsParquet parquet;

    Writers(Plan<V> plan, MetricGroup metrics, Consumer<Throwable> failed) {
        this.plan = plan;
        this.targets = plan.targets();
        this.metrics = metrics;
        this.failed = failed;
        this.json = new JsonLines(plan.input().queryFormat().times());
        Place components = targets.get(Output.COMPONENTS);
        this.csv = components == null || components.takesJson() || components.isParquet() ? null : new ComponentsCsv();
        this.compacted =
                targets.getOrDefault(Output.ASSIGNMENTS, Place.STANDARD).isTopic();
        this.report =
                targets.containsKey(Output.REPORT) ? new Report(plan.graph().changing()) : null;
        targets.forEach((output, target) -> {
            if (!target.isTopic() && !target.isStandard()) {
                files.put(output, new OutputFile(target.name(), OutputFile.Mode.STAGED));
            }
        });
    }

    void open() throws IOException {
        for (OutputFile file : files.values()) {
            file.claim(Duration.ZERO);
        }
        LineStream standard = new LineStream(TargetStream.toStandardOutput(false));
        streams.add(standard);
        for (Map.Entry<Output, Place> target : targets.entrySet()) {
            Output output = target.getKey();
            OutputFile file = files.get(output);
            if (target.getValue().isTopic()) {
                TopicOutput topic = new TopicOutput(
                        Objects.requireNonNull(plan.kafka()), target.getValue().topic(), output, metrics, failed);
                topics.add(topic);
                outlets.put(output, topic::send);
            } else if (output != Output.REPORT) {
                LineStream stream = file == null ? standard : new LineStream(file.open());
                streams.add(stream);
                outlets.put(output, stream::write);
                if (output == Output.COMPONENTS && target.getValue().isParquet()) {
                    ParquetWriter.checkRoomForCodec(target.getValue().name());
                    parquet =
                            ComponentsParquet.start(stream.bytes(), plan.input().type());
                }
            }
        }
        if (csv != null) {
            write(Output.COMPONENTS, new Line(null, ComponentsCsv.HEADER.getBytes(UTF_8)));
        }
    }

    /** Writes a line, unless that output was not asked for. */
    void write(Output output, Line line) {
        Consumer<Line> outlet = outlets.get(output);
        if (outlet != null) {
            outlet.accept(line);
        }
    }

    @Override
    public void answer(Answer<V> answer) {
        write(Output.ANSWERS, json.answer(answer));
    }

    @Override
    public void merge(Merge<V> merge) {
        write(Output.MERGES, json.merge(merge));
    }

    @Override
    public void assignment(Assignment<V> assignment) {
        write(Output.ASSIGNMENTS, compacted ? json.assignmentRecord(assignment) : json.assignment(assignment));
    }

    @Override
    public void component(Component<V> component) {
        if (report != null && component.vertex().equals(component.id())) {
            report.add(component);
        }
        if (parquet != null) {
            try {
                parquet.add(component);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        } else if (outlets.containsKey(Output.COMPONENTS)) {
            write(Output.COMPONENTS, csv != null ? csv.row(component) : json.component(component));
        }
    }

    @Override
    public void sample(Stats stats) {
        Objects.requireNonNull(report).sample(stats);
    }

    @Override
    public void reject(RejectedEdge<V> rejected) {
        write(Output.REJECTS, json.reject(rejected));
    }

    @Override
    public void refusal(Refusal<V> refusal) {
        if (report != null) {
            report.refused(refusal);
        }
        write(Output.REJECTS, json.refusal(refusal));
    }

    /** Waits until all that was written has arrived. */
    void finish() throws IOException {
        if (parquet != null) {
            parquet.finish();
        }
        if (report != null) {
            Objects.requireNonNull(files.get(Output.REPORT)).page().write(report.html(plan.edgeNames()));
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
        streams.forEach(LineStream::close);
        files.values().forEach(OutputFile::close);
        topics.forEach(TopicOutput::close);
    }
}
