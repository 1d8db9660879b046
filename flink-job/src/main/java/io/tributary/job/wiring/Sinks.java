package io.tributary.job.wiring;

import io.tributary.core.Component;
import io.tributary.core.Stats;
import io.tributary.core.identity.Refusal;
import io.tributary.flink.ConnectedComponents;
import io.tributary.formats.BadInputException;
import io.tributary.formats.TimeFormat;
import io.tributary.formats.output.ComponentsCsv;
import io.tributary.formats.output.JsonLines;
import io.tributary.formats.output.Line;
import io.tributary.job.file.PageFile;
import io.tributary.job.file.ReportWriter;
import io.tributary.job.host.Host;
import io.tributary.job.kafka.TopicSink;
import io.tributary.job.plan.Origin;
import io.tributary.job.plan.Output;
import io.tributary.job.plan.Place;
import io.tributary.job.plan.Plan;
import io.tributary.kafka.internal.wiring.Streams;
import io.tributary.kafka.internal.wiring.Wiring;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.types.Either;
import org.apache.flink.util.function.SerializableSupplier;
import org.jspecify.annotations.Nullable;

/** Wires the outputs of a run. */
final class Sinks<V> {
    private final Plan<V> plan;
    private final Wiring.Inputs<V, Line> inputs;
    private final ConnectedComponents<V> graph;
    private final Host host;
    private final SerializableSupplier<JsonLines> json;

    /** The lines of one output, and the header that goes before them in a file. */
    private record Lines(DataStream<Line> stream, @Nullable String header) {
        Lines(DataStream<Line> stream) {
            this(stream, null);
        }
    }

    Sinks(Plan<V> plan, Wiring.Inputs<V, Line> inputs, ConnectedComponents<V> graph, Host host) {
        TimeFormat times = plan.input().queryFormat().times();
        this.plan = plan;
        this.inputs = inputs;
        this.graph = graph;
        this.host = host;
        this.json = () -> new JsonLines(times);
    }

    void wire() {
        List<Lines> printed = new ArrayList<>();
        plan.targets().forEach((output, target) -> {
            if (output == Output.REPORT) {
                report(host.reserve(target.name()));
            } else if (target.isStandard()) {
                printed.add(lines(output, target));
            } else if (target.isTopic()) {
                send(output, lines(output, target).stream(), target);
            } else if (output == Output.COMPONENTS && target.isParquet()) {
                host.writeParquet(graph.components(), plan.input().type(), target.name());
            } else {
                Lines lines = lines(output, target);
                host.write(output.role(), lines.stream(), target.name(), lines.header());
            }
        });
        if (!printed.isEmpty()) {
            host.print(
                    Streams.union(printed.stream().map(Lines::stream).toList()),
                    printed.stream()
                            .flatMap(lines -> Stream.ofNullable(lines.header()))
                            .findFirst()
                            .orElse(null));
        }
    }

    private Lines lines(Output output, Place target) {
        return switch (output) {
            case ANSWERS -> new Lines(answers());
            case MERGES -> new Lines(Encode.lines(graph.merges(), output.role(), json, JsonLines::merge));
            case ASSIGNMENTS ->
                new Lines(Encode.lines(
                        graph.assignments(),
                        output.role(),
                        json,
                        target.isTopic() ? JsonLines::assignmentRecord : JsonLines::assignment));
            case REJECTS -> new Lines(rejects());
            case COMPONENTS -> components(target);
            case REPORT -> throw new IllegalArgumentException("a report has no lines");
        };
    }

    private DataStream<Line> answers() {
        List<DataStream<Line>> answers = new ArrayList<>(inputs.errors());
        answers.add(Encode.lines(graph.answers(), Output.ANSWERS.role(), json, JsonLines::answer));
        return Streams.union(answers);
    }

    private DataStream<Line> rejects() {
        List<DataStream<Line>> rejects = new ArrayList<>(inputs.rejects());
        if (plan.graph().changing()) {
            rejects.add(Encode.lines(graph.rejects(), Output.REJECTS.role(), json, JsonLines::reject));
        }
        if (!plan.graph().limits().isEmpty()) {
            rejects.add(Encode.lines(graph.refusals(), "refusals", json, JsonLines::refusal));
        }
        return Streams.union(rejects);
    }

    private Lines components(Place target) {
        String role = Output.COMPONENTS.role();
        return target.takesJson()
                ? new Lines(Encode.lines(graph.components(), role, json, JsonLines::component))
                : new Lines(
                        Encode.lines(graph.components(), role, ComponentsCsv::new, ComponentsCsv::row),
                        ComponentsCsv.HEADER);
    }

    private void report(PageFile page) {
        DataStream<Component<V>> components = graph.components()
                .filter(component -> component.vertex().equals(component.id()))
                .name("one vertex of each component");
        DataStream<Stats> samples = graph.samples();
        DataStream<Refusal<V>> refusals = graph.refusals();
        TypeInformation<Either<Stats, Refusal<V>>> either = Types.EITHER(samples.getType(), refusals.getType());
        components
                .connect(Streams.union(List.of(
                        samples.map(Either::Left, either).name("samples"),
                        refusals.map(Either::Right, either).name("refusals"))))
                .transform(
                        "report",
                        Types.VOID,
                        new ReportWriter<V>(page, plan.edgeNames(), plan.graph().changing()))
                .uid("tributary/report")
                .setParallelism(1);
    }

    private void send(Output output, DataStream<Line> lines, Place target) {
        List<String> sources = Stream.concat(
                        names(plan.input().edges()), names(plan.input().queries()))
                .sorted()
                .toList();
        TopicSink sink = new TopicSink(
                Objects.requireNonNull(plan.kafka()),
                target.topic(),
                output,
                plan.output().transactional().contains(output),
                sources.hashCode(),
                host.jobToken());
        if (sink.exactlyOnce()
                && host.env().getCheckpointInterval()
                        >= sink.longestTransaction().toMillis()) {
            throw new BadInputException(
                    "--" + output.role()
                            + " is written in transactions, which the broker would abort before a checkpoint commits them; lower --checkpoint-interval, or raise transaction.timeout.ms");
        }
        sink.write(lines);
    }

    private static Stream<String> names(List<Origin> origins) {
        return origins.stream().map(origin -> origin.place().name());
    }
}
