package io.tributary.job.wiring;

import io.tributary.flink.Consistency;
import io.tributary.flink.EdgeBlock;
import io.tributary.flink.Progress;
import io.tributary.flink.Query;
import io.tributary.flink.TributaryTypes;
import io.tributary.flink.internal.OperatorOptions;
import io.tributary.formats.output.Line;
import io.tributary.job.file.FilesSource;
import io.tributary.job.plan.InputPlan;
import io.tributary.job.plan.Origin;
import io.tributary.job.plan.Output;
import io.tributary.job.plan.Plan;
import io.tributary.job.source.BadRecords;
import io.tributary.job.source.EdgeIntake;
import io.tributary.job.source.Intake;
import io.tributary.job.source.QueryIntake;
import io.tributary.job.source.TopicIntake;
import io.tributary.kafka.internal.wiring.Feed;
import io.tributary.kafka.internal.wiring.ReadOptions;
import io.tributary.kafka.internal.wiring.Wiring;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;

/** Wires the inputs of a run. */
public final class Sources {
    private Sources() {}

    static <V> Wiring.Inputs<V, Line> wire(
            Plan<V> plan, ReadOptions.@Nullable Order order, StreamExecutionEnvironment env) {
        InputPlan<V> input = plan.input();
        ReadOptions reading = new ReadOptions(
                plan.kafka(), input.bounded(), input.skipLostEdges(), isStamped(plan), order, clock(plan));
        return new Wiring<>(env, "tributary/", input.type(), Types.POJO(Line.class), reading)
                .wire(edges(plan), queries(plan));
    }

    /** The sources of edges, in the order named. */
    public static <V> List<Feed<EdgeBlock<V>, Line>> edges(Plan<V> plan) {
        InputPlan<V> input = plan.input();
        Intake<EdgeBlock<V>> edges = new EdgeIntake<>(
                input.type(),
                input.fileFormat(),
                input.topicFormat(),
                input.blocklist(),
                plan.timed() ? input.edges().stream().map(Origin::id).toList() : List.of());
        return input.edges().stream().map(origin -> feed(origin, edges, plan)).toList();
    }

    /** The sources of queries. */
    public static <V> List<Feed<Query<V>, Line>> queries(Plan<V> plan) {
        InputPlan<V> input = plan.input();
        Progress endsAtStart = isStamped(plan)
                ? input.edges().stream().map(Origin::ends).reduce(Progress.NONE, Progress::max)
                : Progress.NONE;
        Intake<Query<V>> queries =
                new QueryIntake<>(input.type(), input.queryFormat(), Map.copyOf(endsAtStart.positions()));
        return input.queries().stream()
                .map(origin -> feed(origin, queries, plan))
                .toList();
    }

    private static boolean isStamped(Plan<?> plan) {
        return plan.graph().get(OperatorOptions.CONSISTENCY) != Consistency.LATEST
                && plan.input().hasLiveEdges();
    }

    static <V> DataStream<Query<V>> statsQuery(StreamExecutionEnvironment env) {
        return env.fromData(List.of(Query.<V>stats()), TributaryTypes.<V>query())
                .name("stats query")
                .uid("tributary/stats-query")
                .setParallelism(1);
    }

    /** Without a clock, all edges are held until the input ends, and so may come in any order. */
    private static ReadOptions.@Nullable Clock clock(Plan<?> plan) {
        Duration lateness = plan.graph().find(OperatorOptions.LATENESS).orElse(null);
        boolean needed =
                plan.timed() && plan.input().hasEdgeTopics() && (!plan.input().bounded() || lateness != null);
        return needed
                ? new ReadOptions.Clock(
                        Objects.requireNonNullElse(lateness, Duration.ZERO),
                        TimeUnit.MICROSECONDS,
                        "--time-unit and the producers' clocks")
                : null;
    }

    private static <T> Feed<T, Line> feed(Origin origin, Intake<T> intake, Plan<?> plan) {
        boolean keepRejects = plan.output().has(Output.REJECTS);
        String name = origin.place().name();
        if (origin instanceof Origin.Files found) {
            BadRecords badRecords = keepRejects ? BadRecords.KEEP : BadRecords.FAIL;
            return new Feed.Finite<>(
                    origin.id(), name, new FilesSource<>(name, origin.id(), found.files(), intake, badRecords));
        }
        BadRecords badRecords = keepRejects ? BadRecords.KEEP : BadRecords.LOG;
        return new Feed.Topic<>(
                origin.id(),
                origin.place().topic(),
                ((Origin.Topic) origin).topicId(),
                new TopicIntake<>(intake, plan.input().registry(), badRecords));
    }
}
