package io.tributary.job.wiring;

import io.tributary.core.Component;
import io.tributary.core.Stats;
import io.tributary.core.identity.Refusal;
import io.tributary.flink.internal.topology.Assembly;
import io.tributary.flink.internal.wire.Outputs;
import io.tributary.formats.BadInputException;
import io.tributary.formats.output.Line;
import io.tributary.job.file.ReportFile;
import io.tributary.job.file.ReportWriter;
import io.tributary.job.host.Host;
import io.tributary.job.kafka.TopicSink;
import io.tributary.job.plan.LineEncoding;
import io.tributary.job.plan.Origin;
import io.tributary.job.plan.Output;
import io.tributary.job.plan.Place;
import io.tributary.job.plan.Plan;
import io.tributary.kafka.internal.wiring.Streams;
import io.tributary.kafka.internal.wiring.Wiring;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RichMapFunction;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.types.Either;
import org.apache.flink.util.function.SerializableSupplier;

/** Wires the outputs of a run. */
record Sinks<V>(Plan<V> plan, Wiring.Inputs<V, Line> inputs, Assembly<V> graph, Host host) {
    void wire() {
        List<DataStream<Line>> printed = new ArrayList<>();
        List<String> printedHeaders = new ArrayList<>();
        plan.targets().forEach((output, target) -> {
            if (output.kind() == Output.Kind.PAGE) {
                report(host.reserve(target.name()));
            } else if (target.isStandard()) {
                printed.add(lines(output, target));
                Optional.ofNullable(output.header(target)).ifPresent(printedHeaders::add);
            } else if (target.isTopic()) {
                send(output, lines(output, target), target);
            } else if (output.isParquet(target)) {
                host.writeParquet(
                        graph.stream(Outputs.<V>components()), plan.input().type(), target.name());
            } else {
                host.write(output.role(), lines(output, target), target.name(), output.header(target));
            }
        });
        if (!printed.isEmpty()) {
            host.print(Streams.union(printed), printedHeaders.isEmpty() ? null : printedHeaders.get(0));
        }
    }

    /** The sources make the lines of bad records themselves. */
    private DataStream<Line> lines(Output output, Place target) {
        List<DataStream<Line>> lines = new ArrayList<>(
                output == Output.ANSWERS ? inputs.errors() : output == Output.REJECTS ? inputs.rejects() : List.of());
        plan.encodings(output, target).forEach(encoding -> lines.add(encode(encoding)));
        return Streams.union(lines);
    }

    private <T> DataStream<Line> encode(LineEncoding<T> encoding) {
        String name = encoding.stream().getId();
        return graph.stream(encoding.stream())
                .map(new Encode<>(encoding.encoders()), Types.POJO(Line.class))
                .name("encode " + name)
                .uid("tributary/" + name + "/encode");
    }

    /** Turns values into lines, with an encoder for each subtask. */
    private static final class Encode<T> extends RichMapFunction<T, Line> {
        private static final long serialVersionUID = 1L;

        private final SerializableSupplier<Function<T, Line>> encoders;
        private transient Function<T, Line> encoder;

        Encode(SerializableSupplier<Function<T, Line>> encoders) {
            this.encoders = encoders;
        }

        @Override
        public void open(OpenContext context) {
            encoder = encoders.get();
        }

        @Override
        public Line map(T value) {
            return encoder.apply(value);
        }
    }

    private void report(ReportFile page) {
        DataStream<Component<V>> components = graph.stream(Outputs.<V>components())
                .filter(component -> component.vertex().equals(component.id()))
                .name("one vertex of each component");
        DataStream<Stats> samples = graph.stream(Outputs.samples());
        DataStream<Refusal<V>> refusals = graph.stream(Outputs.refusals());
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
                    output.option()
                            + " is written in transactions, which the broker would abort before a checkpoint commits them; lower --checkpoint-interval, or raise transaction.timeout.ms");
        }
        sink.write(lines);
    }

    private static Stream<String> names(List<Origin> origins) {
        return origins.stream().map(origin -> origin.place().name());
    }
}
