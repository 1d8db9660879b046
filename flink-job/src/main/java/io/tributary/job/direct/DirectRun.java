package io.tributary.job.direct;

import io.tributary.core.GraphKind;
import io.tributary.core.internal.spec.GraphSpec;
import io.tributary.flink.EdgeBlock;
import io.tributary.flink.Query;
import io.tributary.flink.internal.OperatorOptions;
import io.tributary.flink.internal.replica.LoneReplica;
import io.tributary.formats.output.Line;
import io.tributary.job.file.FilesSource;
import io.tributary.job.host.StopSignal;
import io.tributary.job.plan.Plan;
import io.tributary.job.source.TopicIntake;
import io.tributary.job.wiring.Sources;
import io.tributary.kafka.internal.source.BoundedTopic;
import io.tributary.kafka.internal.source.Counters;
import io.tributary.kafka.internal.source.LossPolicy;
import io.tributary.kafka.internal.source.Parsed;
import io.tributary.kafka.internal.source.Subscription;
import io.tributary.kafka.internal.wiring.Feed;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.apache.flink.metrics.MetricGroup;

/**
 * Runs a plan in this process, and is done before an embedded Flink would have started. One thread reads the edges and
 * one the queries, one keeps the graph, and one writes. Queries are taken only after the last edge, so none waits in memory.
 *
 * @param <V> the type of ids
 */
public final class DirectRun<V> {
    /** Room for a minibatch, so that the reader goes on while the last one is applied. */
    private static final int EDGE_BLOCKS = 32;
    /** Queries are objects, and the collector copies each that waits. */
    private static final int QUERY_CHUNKS = 2;

    private final Plan<V> plan;
    private final TaskGroup tasks = new TaskGroup();
    private final MetricGroup metrics;

    private DirectRun(Plan<V> plan, MetricGroup metrics) {
        this.plan = plan;
        this.metrics = metrics;
    }

    /** Whether a plan needs nothing that only Flink has: state, settings, replicas, shards, a clock, or topics merged in order. */
    public static boolean suits(Plan<?> plan) {
        GraphSpec<?> graph = plan.graph();
        return !plan.restorable()
                && !plan.input().isLive()
                && plan.flinkSettings().isEmpty()
                && graph.get(OperatorOptions.PARALLELISM) == 1
                && graph.kind() != GraphKind.SHARDED
                && !plan.timed()
                && !(plan.needsOrder() && plan.input().hasEdgeTopics());
    }

    /** Runs a plan that {@link #suits}. SIGINT or SIGTERM ends it, and leaves its output files as they were. */
    public static <V> void run(Plan<V> plan) throws Exception {
        try (StopSignal stop = new StopSignal();
                Meter meter = new Meter()) {
            new DirectRun<>(plan, meter.metrics()).run(stop.requested());
        }
    }

    private void run(CompletableFuture<Void> stop) throws Exception {
        try (Writers<V> writers = new Writers<>(plan, metrics, tasks::fail);
                tasks) {
            BoundedQueue<Parsed<EdgeBlock<V>, Line>> edges = new BoundedQueue<>(EDGE_BLOCKS);
            BoundedQueue<Parsed<Query<V>, Line>> queries = new BoundedQueue<>(QUERY_CHUNKS);
            // The queries' ends are fixed before the edges', so that each query finds the edges before it.
            CompletableFuture<Void> queriesFixed = new CompletableFuture<>();
            tasks.start("queries", () -> {
                List<TaskGroup.Task> readers = readers(Sources.queries(plan), LossPolicy.SKIP, queries);
                queriesFixed.complete(null);
                drain(readers, queries);
            });
            tasks.start("edges", () -> {
                queriesFixed.get();
                drain(
                        readers(
                                Sources.edges(plan),
                                plan.input().skipLostEdges() ? LossPolicy.SKIP_DELETED : LossPolicy.FAIL,
                                edges),
                        edges);
            });
            Outbox outbox = new Outbox(writers);
            tasks.start("graph", () -> keep(edges, queries, outbox));
            tasks.start("writer", outbox::deliver);
            tasks.await(stop);
            writers.commit();
        }
    }

    /** A reader for each source. Those of topics have fixed their ends. */
    private <T> List<TaskGroup.Task> readers(
            List<Feed<T, Line>> feeds, LossPolicy losses, BoundedQueue<Parsed<T, Line>> queue) {
        Counters counters = new Counters(metrics);
        List<TaskGroup.Task> readers = new ArrayList<>();
        for (Feed<T, Line> feed : feeds) {
            if (feed instanceof Feed.Topic<T, Line> topic) {
                Subscription subscription = new Subscription(
                        Objects.requireNonNull(plan.kafka()), topic.topic(), topic.idAtStart(), true, losses, null);
                BoundedTopic bounded = new BoundedTopic(subscription);
                readers.add(() -> bounded.read(
                        ((TopicIntake<T>) topic.format()).open(subscription.name(), counters), queue::put));
            } else {
                readers.add(() -> files((Feed.Finite<T, Line>) feed).readAll(counters, queue::put));
            }
        }
        return readers;
    }

    private static void drain(List<TaskGroup.Task> readers, BoundedQueue<?> queue) throws Exception {
        for (TaskGroup.Task reader : readers) {
            reader.run();
        }
        queue.end();
    }

    @SuppressWarnings("unchecked") // the job has no other finite source
    private static <T> FilesSource<T> files(Feed.Finite<T, Line> feed) {
        return (FilesSource<T>) feed.source();
    }

    private void keep(
            BoundedQueue<Parsed<EdgeBlock<V>, Line>> edges,
            BoundedQueue<Parsed<Query<V>, Line>> queries,
            Outbox outbox) {
        try (LoneReplica<V> replica = new LoneReplica<>(plan.graph(), metrics, outbox)) {
            edges.forEach(parsed -> {
                outbox.setAside(parsed);
                parsed.items().forEach(replica::add);
            });
            replica.endEdges();
            queries.forEach(parsed -> {
                outbox.setAside(parsed);
                replica.answer(parsed.items());
            });
            if (plan.answersStats()) {
                replica.answer(List.of(Query.stats()));
            }
            replica.finish();
        }
        outbox.end();
    }
}
