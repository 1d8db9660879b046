package io.tributary.job;

import io.tributary.flink.ConnectedComponents;
import io.tributary.formats.TimeFormat;
import io.tributary.formats.output.ComponentsCsv;
import io.tributary.formats.output.JsonLines;
import io.tributary.formats.output.Line;
import io.tributary.job.file.ReportWriter;
import io.tributary.job.host.Host;
import io.tributary.job.kafka.TopicSink;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.util.function.SerializableSupplier;
import org.jspecify.annotations.Nullable;

/** Wires the outputs of a run. */
final class Sinks {
    private final Host host;
    private final Brokers brokers;
    private final InputOptions input;
    private final OutputOptions output;
    private final List<DataStream<Line>> printed = new ArrayList<>();
    private @Nullable String printedHeader;

    Sinks(Host host, Brokers brokers, RunCommand run) {
        this.host = host;
        this.brokers = brokers;
        this.input = run.input;
        this.output = run.output;
    }

    <V> void attach(ConnectedComponents<V> graph, Sources<V> sources, boolean hasQueries) {
        TimeFormat times = input.timeUnit;
        SerializableSupplier<JsonLines> json = () -> new JsonLines(times);
        if (hasQueries) {
            List<DataStream<Line>> answers = new ArrayList<>(sources.errors());
            answers.add(Encode.lines(graph.answers(), "answers", json, JsonLines::answer));
            write("answers", Streams.union(answers), Objects.requireNonNullElse(output.answers, Place.STANDARD), null);
        }
        if (output.merges != null) {
            write("merges", Encode.lines(graph.merges(), "merges", json, JsonLines::merge), output.merges, null);
        }
        if (output.rejects != null) {
            write("rejects", Streams.union(sources.rejects()), output.rejects, null);
        }
        Place components = output.components;
        if (components != null
                && (components.isTopic()
                        || components.name().toLowerCase(Locale.ROOT).endsWith(".jsonl"))) {
            write(
                    "components",
                    Encode.lines(graph.components(), "components", json, JsonLines::component),
                    components,
                    null);
        } else if (components != null) {
            write(
                    "components",
                    Encode.lines(graph.components(), "components", ComponentsCsv::new, ComponentsCsv::row),
                    components,
                    ComponentsCsv.HEADER);
        }
        if (output.report != null) {
            report(graph, host.reserve(output.report.name()));
        }
        if (!printed.isEmpty()) {
            host.print(Streams.union(printed), printedHeader);
        }
    }

    private <V> void report(ConnectedComponents<V> graph, String path) {
        graph.components()
                .filter(component -> component.vertex().equals(component.id()))
                .name("one vertex of each component")
                .connect(graph.samples())
                .transform(
                        "report",
                        Types.VOID,
                        new ReportWriter<V>(
                                path, input.edges.stream().map(Place::name).toList()))
                .uid("tributary/report")
                .setParallelism(1);
    }

    private void write(String role, DataStream<Line> lines, Place target, @Nullable String header) {
        if (target.isStandard()) {
            printed.add(lines);
            printedHeader = header != null ? header : printedHeader;
        } else if (target.isTopic()) {
            brokers.topics().requireTarget(target.topic());
            List<String> sources = Stream.concat(input.edges.stream(), input.queries.stream())
                    .map(Place::name)
                    .sorted()
                    .toList();
            String owner = role + "-" + Integer.toHexString(sources.hashCode());
            lines.sinkTo(new TopicSink(target.topic()).sink(brokers.access(), output.exactlyOnce, owner))
                    .name(target.name())
                    .uid("tributary/" + role + "/topic");
        } else {
            host.write(role, lines, target.name(), header);
        }
    }
}
