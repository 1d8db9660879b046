package io.tributary.job;

import io.tributary.core.IdType;
import io.tributary.flink.Consistency;
import io.tributary.flink.EdgeBlock;
import io.tributary.flink.Query;
import io.tributary.flink.TributaryTypes;
import io.tributary.formats.BadInputException;
import io.tributary.formats.FormatOptions;
import io.tributary.formats.output.Line;
import io.tributary.job.file.FilesSource;
import io.tributary.job.file.SourceFile;
import io.tributary.job.host.Fact;
import io.tributary.job.kafka.Subscription;
import io.tributary.job.kafka.TopicSource;
import io.tributary.job.source.BadRecords;
import io.tributary.job.source.EdgeIntake;
import io.tributary.job.source.EventClock;
import io.tributary.job.source.Intake;
import io.tributary.job.source.Parsed;
import io.tributary.job.source.QueryIntake;
import io.tributary.job.source.Unpack;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;

/** Wires the inputs of a run. Call {@link #edges} first. Operator uids follow the source, not its place in the command. */
final class Sources<V> {
    private final StreamExecutionEnvironment env;
    private final IdType<V> type;
    private final InputOptions input;
    private final GraphOptions graph;
    private final FormatOptions format;
    private final Brokers brokers;
    private final boolean keepRejects;
    private final boolean restorable;
    private final Map<String, Fact> facts = new TreeMap<>();
    private final List<DataStream<Line>> rejects = new ArrayList<>();
    private final List<DataStream<Line>> errors = new ArrayList<>();
    private final List<String> edgeTopics = new ArrayList<>();
    private final Map<String, Long> fileEnds = new HashMap<>();
    private final Map<String, Long> endsAtStart = new HashMap<>();
    private final Set<String> ids = new HashSet<>();

    /** A source that has been found. A topic has no files. */
    private record Found(Place place, String id, List<SourceFile> files) {}

    /** If the run is {@code restorable}, files are known by their content, which costs one more pass over them. */
    Sources(StreamExecutionEnvironment env, IdType<V> type, RunCommand run, Brokers brokers, boolean restorable) {
        this.env = env;
        this.type = type;
        this.input = run.input;
        this.graph = run.graph;
        this.format = input.format(graph.timed());
        this.brokers = brokers;
        this.keepRejects = run.output.rejects != null;
        this.restorable = restorable;
        facts.put("ids", Fact.binding("--ids " + type));
        facts.put(
                "time",
                Fact.binding(graph.timed() ? "--consistency event-time" : "a consistency other than event-time"));
        facts.put("format", Fact.noted(input.describeFormat(), "edges that were read stay as they were read"));
        facts.put("blocked", Fact.noted(input.describeBlocked(), "blocking an id undoes none of its joins"));
        facts.put(
                "queries",
                Fact.noted(
                        "the queries of "
                                + input.queries.stream()
                                        .map(Place::name)
                                        .sorted()
                                        .toList(),
                        "a source that was left out of a run is read from its start again"));
        facts.put(
                "merges",
                Fact.noted(
                        run.output.merges == null ? "no merge feed" : "--merges " + run.output.merges.name(),
                        "the feed lacks the merges made so far"));
    }

    DataStream<EdgeBlock<V>> edges() {
        List<Found> found =
                input.edges.stream().map(place -> find("edges", place)).toList();
        for (Found source : found) {
            if (source.place.isTopic()) {
                edgeTopics.add(source.place.topic());
                endsAtStart.putAll(
                        brokers.topics().requireSource(source.place.topic()).positions());
                String topic = "--edges " + source.place.name() + " (topic id "
                        + brokers.topics().id(source.place.topic()) + ")";
                facts.put(
                        source.id,
                        input.skipLostEdges
                                ? Fact.noted(topic, "it is read from the saved offsets")
                                : Fact.binding(topic));
            } else {
                facts.put(
                        source.id,
                        Fact.present("--edges " + source.place.name() + " (with the content that it had then)"));
                fileEnds.put(source.id, Intake.FILES_DONE);
            }
        }
        endsAtStart.putAll(fileEnds);

        if (!edgeTopics.isEmpty()) {
            facts.put("bounded", Fact.binding(input.bounded ? "--bounded" : "live topics, without --bounded"));
        }

        EdgeIntake<V> intake = new EdgeIntake<>(type, format, input.blocklist(type));
        boolean clocked = graph.timed() && !edgeTopics.isEmpty() && (!input.bounded || graph.lateness != null);
        List<DataStream<Parsed<EdgeBlock<V>>>> parsed = new ArrayList<>();
        List<DataStream<EdgeBlock<V>>> blocks = new ArrayList<>();
        for (Found source : found) {
            parsed.add(open(
                    source,
                    intake,
                    input.skipLostEdges ? Subscription.Losses.SKIP_DELETED : Subscription.Losses.FAIL,
                    clocked ? new Subscription.Stamps(edgeTopics, fileEnds, true) : null));
            blocks.add(unpack(source, parsed.get(parsed.size() - 1), intake));
        }
        if (!clocked) {
            return Streams.union(blocks);
        }
        EventClock<V> clock = new EventClock<>(type, Objects.requireNonNullElse(graph.lateness, Duration.ZERO));
        return Streams.union(parsed)
                .transform("event clock", intake.itemType(), clock)
                .uid("tributary/clock")
                .forceNonParallel();
    }

    Optional<DataStream<Query<V>>> queries() {
        boolean stamped = graph.consistency != Consistency.LATEST && input.isLive(input.edges);
        QueryIntake<V> intake = new QueryIntake<>(type, format, stamped ? endsAtStart : Map.of());
        List<DataStream<Query<V>>> queries = new ArrayList<>();
        for (Place place : input.queries) {
            Found source = find("queries", place);
            if (place.isTopic()) {
                brokers.topics().requireSource(place.topic());
            }
            SingleOutputStreamOperator<Query<V>> unpacked = unpack(
                    source,
                    open(
                            source,
                            intake,
                            Subscription.Losses.SKIP,
                            stamped ? new Subscription.Stamps(edgeTopics, fileEnds, false) : null),
                    intake);
            errors.add(unpacked.getSideOutput(Unpack.ERRORS));
            queries.add(unpacked);
        }
        return queries.isEmpty() ? Optional.empty() : Optional.of(Streams.union(queries));
    }

    DataStream<Query<V>> statsQuery() {
        return env.fromData(List.of(Query.<V>stats()), TributaryTypes.<V>query())
                .name("stats query")
                .uid("tributary/stats-query")
                .setParallelism(1);
    }

    List<DataStream<Line>> rejects() {
        return rejects;
    }

    /** The answers to queries that could not be read. */
    List<DataStream<Line>> errors() {
        return errors;
    }

    /** What a run that resumes from this one's state is compared with. */
    Map<String, Fact> facts() {
        return facts;
    }

    private Found find(String role, Place place) {
        if (place.isTopic()) {
            String id = role + "/" + place.name();
            if (!ids.add(id) || (role.equals("queries") && input.edges.contains(place))) {
                throw new BadInputException(place.name() + " is named as a source twice");
            }
            return new Found(place, id, List.of());
        }
        List<SourceFile> files = SourceFile.list(place.name());
        String id = role + "/file:" + (restorable ? SourceFile.fingerprint(files) : "");
        while (!ids.add(id)) {
            id += "+";
        }
        return new Found(place, id, files);
    }

    private <T> DataStream<Parsed<T>> open(
            Found source, Intake<T> intake, Subscription.Losses losses, Subscription.@Nullable Stamps stamps) {
        String name = source.place.name();
        TypeInformation<Parsed<T>> parsed = Parsed.type(intake.itemType());
        if (source.place.isTopic()) {
            Subscription subscription =
                    new Subscription(brokers.access(), source.place.topic(), input.bounded, losses, stamps);
            TopicSource<T> topic =
                    new TopicSource<>(subscription, intake, keepRejects ? BadRecords.KEEP : BadRecords.LOG);
            return env.fromSource(topic, WatermarkStrategy.noWatermarks(), name, parsed)
                    .uid("tributary/" + source.id);
        }
        FilesSource<T> files = new FilesSource<>(
                name, source.id, source.files, intake, keepRejects ? BadRecords.KEEP : BadRecords.FAIL);
        return env.fromSource(files, WatermarkStrategy.noWatermarks(), name, parsed)
                .uid("tributary/" + source.id)
                .forceNonParallel();
    }

    private <T> SingleOutputStreamOperator<T> unpack(Found source, DataStream<Parsed<T>> parsed, Intake<T> intake) {
        SingleOutputStreamOperator<T> items = parsed.process(new Unpack<>(), intake.itemType())
                .name("unpack")
                .uid("tributary/" + source.id + "/unpack")
                .setParallelism(parsed.getParallelism());
        if (!source.place.isTopic()) {
            items.forceNonParallel();
        }
        rejects.add(items.getSideOutput(Unpack.REJECTS));
        return items;
    }
}
