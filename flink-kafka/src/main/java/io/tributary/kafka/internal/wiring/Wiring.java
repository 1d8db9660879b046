package io.tributary.kafka.internal.wiring;

import io.tributary.core.IdType;
import io.tributary.flink.EdgeBlock;
import io.tributary.flink.Query;
import io.tributary.flink.TributaryTypes;
import io.tributary.kafka.internal.ordered.OrderedSource;
import io.tributary.kafka.internal.source.LossPolicy;
import io.tributary.kafka.internal.source.Parsed;
import io.tributary.kafka.internal.source.Subscription;
import io.tributary.kafka.internal.source.TopicSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.connector.source.Source;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;

/**
 * Adds a graph's sources to a job. Each block of edges says how far its source has come, and each query where all edge
 * sources ended just after it was read. The graph holds a query back until the edges have reached those ends.
 *
 * <p>The uids and the shape of these chains are saved state: Flink refuses to restore a chain in which some operators
 * had finished and others are new.
 *
 * @param <V> the type of ids
 * @param <R> the type of what is set aside
 */
public final class Wiring<V, R> {
    private final StreamExecutionEnvironment env;
    private final String uidPrefix;
    private final IdType<V> type;
    private final OutputTag<R> rejects;
    private final OutputTag<R> errors;
    private final ReadOptions options;

    /**
     * The streams that come out.
     *
     * @param edges the edges of all sources
     * @param queries the queries of all sources, if there are any
     * @param rejects what each source left out
     * @param errors each query source's answers to what it could not read
     * @param <V> the type of ids
     * @param <R> the type of what is set aside
     */
    public record Inputs<V, R>(
            DataStream<EdgeBlock<V>> edges,
            Optional<DataStream<Query<V>>> queries,
            List<DataStream<R>> rejects,
            List<DataStream<R>> errors) {}

    /** One source in the job, before and after its output is sorted out. */
    private record Added<T, R>(DataStream<Parsed<T, R>> parsed, SingleOutputStreamOperator<T> items) {}

    /** A wiring whose uids start with a prefix. */
    public Wiring(
            StreamExecutionEnvironment env,
            String uidPrefix,
            IdType<V> type,
            TypeInformation<R> aside,
            ReadOptions options) {
        this.env = env;
        this.uidPrefix = uidPrefix;
        this.type = type;
        this.rejects = new OutputTag<>("rejects", aside);
        this.errors = new OutputTag<>("errors", aside);
        this.options = options;
    }

    /** Adds the sources, of which one at least has edges. */
    public Inputs<V, R> wire(List<Feed<EdgeBlock<V>, R>> edgeFeeds, List<Feed<Query<V>, R>> queryFeeds) {
        LossPolicy losses = options.skipLostEdges() ? LossPolicy.SKIP_DELETED : LossPolicy.FAIL;
        Subscription.Stamps ticks = options.clock() == null ? null : stamps(edgeFeeds, true);
        ReadOptions.Order order = options.order();
        List<Added<EdgeBlock<V>, R>> edges = order != null
                ? List.of(addInOrder(edgeFeeds, losses, order))
                : edgeFeeds.stream()
                        .map(feed -> add(feed, TributaryTypes.<V>edgeBlock(), losses, ticks))
                        .toList();
        DataStream<EdgeBlock<V>> blocks = merge(edges);

        Subscription.Stamps stamps = options.stamped() ? stamps(edgeFeeds, false) : null;
        List<Added<Query<V>, R>> queries = queryFeeds.stream()
                .map(feed -> add(feed, TributaryTypes.<V>query(), LossPolicy.SKIP, stamps))
                .toList();
        return new Inputs<>(
                blocks,
                queries.isEmpty() ? Optional.empty() : Optional.of(items(queries)),
                aside(Stream.concat(edges.stream(), queries.stream()), rejects),
                aside(queries.stream(), errors));
    }

    private DataStream<EdgeBlock<V>> merge(List<Added<EdgeBlock<V>, R>> edges) {
        ReadOptions.Clock clock = options.clock();
        if (clock == null) {
            return items(edges);
        }
        return Streams.union(edges.stream().map(Added::parsed).toList())
                .transform("event clock", TributaryTypes.edgeBlock(), new EventClock<>(type, clock))
                .uid(uidPrefix + "clock")
                .forceNonParallel();
    }

    private Added<EdgeBlock<V>, R> addInOrder(
            List<Feed<EdgeBlock<V>, R>> feeds, LossPolicy losses, ReadOptions.Order order) {
        Subscription.Stamps cuts = options.bounded()
                ? null
                : new Subscription.Stamps(stamps(feeds, false).topics(), Map.of(), false);
        List<OrderedSource.Finite<EdgeBlock<V>, R>> finite = new ArrayList<>();
        List<OrderedSource.Topic<EdgeBlock<V>, R>> topics = new ArrayList<>();
        for (Feed<EdgeBlock<V>, R> feed : feeds) {
            if (feed instanceof Feed.Topic<EdgeBlock<V>, R> topic) {
                topics.add(new OrderedSource.Topic<>(subscribe(topic, losses, cuts), topic.format()));
            } else {
                finite.add(new OrderedSource.Finite<>(feed.id(), ((Feed.Finite<EdgeBlock<V>, R>) feed).source()));
            }
        }
        return add(
                new OrderedSource<>(finite, topics, order.start()),
                order.id(),
                "changes",
                TributaryTypes.edgeBlock(),
                false);
    }

    private <T> Added<T, R> add(
            Feed<T, R> feed, TypeInformation<T> item, LossPolicy losses, Subscription.@Nullable Stamps stamps) {
        if (feed instanceof Feed.Topic<T, R> topic) {
            Subscription subscription = subscribe(topic, losses, stamps);
            return add(new TopicSource<>(subscription, topic.format()), feed.id(), subscription.name(), item, true);
        }
        Feed.Finite<T, R> finite = (Feed.Finite<T, R>) feed;
        return add(finite.source(), feed.id(), finite.name(), item, false);
    }

    private <T> Added<T, R> add(
            Source<Parsed<T, R>, ?, ?> source, String id, String name, TypeInformation<T> item, boolean parallel) {
        SingleOutputStreamOperator<Parsed<T, R>> parsed = env.fromSource(
                source, WatermarkStrategy.noWatermarks(), name, Parsed.type(item, rejects.getTypeInfo()));
        SingleOutputStreamOperator<T> items = (parallel ? parsed : parsed.forceNonParallel())
                .uid(uidPrefix + id)
                .process(new Unpack<T, R>(rejects, errors), item)
                .name("unpack")
                .uid(uidPrefix + id + "/unpack")
                .setParallelism(parsed.getParallelism());
        return new Added<>(parsed, parallel ? items : items.forceNonParallel());
    }

    private Subscription subscribe(Feed.Topic<?, R> topic, LossPolicy losses, Subscription.@Nullable Stamps stamps) {
        return new Subscription(
                Objects.requireNonNull(options.access()),
                topic.topic(),
                topic.idAtStart(),
                options.bounded(),
                losses,
                stamps);
    }

    private Subscription.Stamps stamps(List<Feed<EdgeBlock<V>, R>> edgeFeeds, boolean periodic) {
        List<String> topics = new ArrayList<>();
        Map<String, Long> finite = new HashMap<>();
        for (Feed<EdgeBlock<V>, R> feed : edgeFeeds) {
            if (feed instanceof Feed.Topic<EdgeBlock<V>, R> topic) {
                topics.add(topic.topic());
            } else {
                finite.put(feed.id(), Feed.Finite.DONE);
            }
        }
        return new Subscription.Stamps(topics, finite, periodic);
    }

    private <T> DataStream<T> items(List<Added<T, R>> sources) {
        return Streams.union(sources.stream().<DataStream<T>>map(Added::items).toList());
    }

    private List<DataStream<R>> aside(Stream<? extends Added<?, R>> sources, OutputTag<R> tag) {
        return sources.<DataStream<R>>map(source -> source.items().getSideOutput(tag))
                .toList();
    }
}
