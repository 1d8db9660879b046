package io.tributary.bench.job;

import io.tributary.bench.Interleaving;
import io.tributary.bench.Report;
import io.tributary.bench.Sample;
import io.tributary.bench.Target;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.DoubleStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * The time from writing a query to reading its answer, on a live job with checkpoints, under a steady load of one edge
 * a record. Queries leave on a fixed schedule whether or not earlier ones were answered, and ask about the newest
 * edge that the broker has acknowledged.
 */
final class Latency {
    private static final int EDGES_PER_SECOND = 100_000;
    private static final int TICKS_PER_SECOND = 100;

    private final Rig rig;
    private final EdgeList graph;
    private final int seconds;
    private final int[] ends = new int[2 * EDGES_PER_SECOND / TICKS_PER_SECOND];
    private volatile String acknowledged = "0,0";
    private long sent;
    private int runs;

    Latency(Rig rig, EdgeList graph, int seconds) {
        this.rig = rig;
        this.graph = graph;
        this.seconds = seconds;
    }

    /** The versions take turns under {@code complete}, each with topics of its own. */
    void measure(int rounds, Versions versions) throws Exception {
        List<List<Double>> tails = Interleaving.run(
                List.copyOf(versions.commands("").keySet()), rounds, version -> measure("complete", version, versions));
        measure("latest", "this", versions);
        double[] medians = tails.stream()
                .mapToDouble(runs -> Sample.of(runs, tail -> tail).median())
                .toArray();
        if (medians.length > 1) {
            rig.report.summary(Target.atMost("the 99th percentile over that of " + versions.other(), 0.5)
                    .judge(medians[0] / medians[1]));
        }
    }

    /** Returns the 99th percentile. */
    private double measure(String consistency, String version, Versions versions) throws Exception {
        String mode = consistency + runs++;
        for (String role : List.of("edges", "queries", "answers")) {
            rig.broker().createTopic(mode + "-" + role, 2);
        }
        String arguments = "run --bootstrap-servers " + rig.broker().servers() + " --consistency " + consistency
                + " --edges kafka:M-edges --queries kafka:M-queries --answers kafka:M-answers --state-dir M"
                        .replace("M", mode);
        Process job =
                rig.start(Objects.requireNonNull(versions.commands(arguments).get(version)));
        try {
            double[] millis = sample(mode, job).sorted().toArray();
            double median = millis[millis.length / 2];
            double tail = millis[millis.length * 99 / 100];
            rig.report.measurement(Report.fields()
                    .put("stream", "latency")
                    .put("contender", consistency)
                    .put("version", version)
                    .put("queries", millis.length)
                    .put("p50Millis", median)
                    .put("p99Millis", tail));
            rig.report.summary(Report.format(
                    "Latency of %s version under %s, of %d queries: median %.0f ms, 99th percentile %.0f ms, most %.0f ms",
                    version, consistency, millis.length, median, tail, millis[millis.length - 1]));
            return tail;
        } finally {
            job.destroyForcibly().waitFor();
        }
    }

    /** Warms up for two thirds of the sampling time first. A query's key is the time when it was due. */
    @SuppressWarnings("FutureReturnValueIgnored") // a failed writer leaves no samples
    private DoubleStream sample(String mode, Process job) throws Exception {
        long tick = TimeUnit.SECONDS.toNanos(1) / TICKS_PER_SECOND;
        int wanted = seconds * TICKS_PER_SECOND;
        DoubleStream.Builder millis = DoubleStream.builder();
        ScheduledExecutorService writer = Executors.newSingleThreadScheduledExecutor();
        acknowledged = "0,0";
        sent = 0;
        try (KafkaProducer<String, String> producer = rig.broker().producer(Map.of());
                KafkaConsumer<String, String> answers = rig.broker().consumer(mode + "-answers")) {
            AtomicLong due = new AtomicLong(System.nanoTime());
            long from = due.get() + TimeUnit.SECONDS.toNanos(seconds) * 2 / 3;
            writer.scheduleAtFixedRate(() -> write(producer, mode, due.getAndAdd(tick)), 0, tick, TimeUnit.NANOSECONDS);
            for (int count = 0; count < wanted; ) {
                if (!job.isAlive()) {
                    throw rig.failure();
                }
                for (ConsumerRecord<String, String> answer : answers.poll(Duration.ofMillis(100))) {
                    if (mode.startsWith("complete") && !answer.value().contains("\"connected\":true")) {
                        throw new IllegalStateException("a stale answer: " + answer.value());
                    }
                    long asked = Long.parseLong(answer.key());
                    if (asked >= from && asked < from + wanted * tick) {
                        millis.add((System.nanoTime() - asked) / 1e6);
                        count++;
                    }
                }
            }
            writer.shutdown();
            writer.awaitTermination(1, TimeUnit.MINUTES);
        } finally {
            writer.shutdownNow();
        }
        return millis.build();
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private void write(KafkaProducer<String, String> producer, String mode, long due) {
        producer.send(new ProducerRecord<>(mode + "-queries", Long.toString(due), acknowledged));
        int count = ends.length / 2;
        graph.generator.fill(sent % (graph.generator.edges() - count), count, ends);
        sent += count;
        for (int i = 0; i < ends.length; i += 2) {
            String edge = ends[i] + "," + ends[i + 1];
            producer.send(
                    new ProducerRecord<>(mode + "-edges", edge),
                    (written, failure) -> acknowledged = failure == null ? edge : acknowledged);
        }
    }
}
