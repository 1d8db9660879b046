package io.tributary.bench.job;

import io.tributary.bench.Target;
import io.tributary.bench.job.Race.Entrant;
import io.tributary.bench.job.Race.Result;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;

/**
 * Bounded runs, each timed as a whole process. A job on a topic runs for long, so its rate leaves out the time that the
 * same command takes on an empty topic. A file's rate leaves out nothing.
 */
record Throughput(Rig rig, EdgeList graph, int rounds) {
    private static final int PACKED = 1000;
    private static final int EDGES_PER_QUERY = 4;

    void ofTopics() throws Exception {
        load("single", graph, 1, (src, dst) -> src + "," + dst);
        load("packed", graph, PACKED, (src, dst) -> src + "," + dst);
        load("json", graph, 1, (src, dst) -> "{\"src\":\"" + src + "\",\"dst\":\"" + dst + "\"}");
        String servers = rig.broker().servers();
        String run = "run --bounded --bootstrap-servers " + servers + " --edges kafka:";
        rig.broker().createTopic("empty", 2);
        Function<String, List<String>> ceiling =
                topic -> Rig.java(Baselines.class, List.of(), "ceiling", servers, topic);
        Function<String, List<String>> byHand =
                topic -> Rig.java(Baselines.class, List.of(), "hand-written", servers, topic);
        Function<String, List<String>> ours = topic -> Rig.tributary(run + topic);
        Function<String, List<String>> onFlink = topic -> Rig.tributary(run + topic + " -Dpipeline.name=bench");
        List<Result> results = race(
                "Edges from Kafka",
                List.of(
                        Entrant.onTopic("single", "ceiling", ceiling, graph::check),
                        Entrant.onTopic("single", "hand-written", byHand, graph::check),
                        Entrant.onTopic("single", "tributary", ours, graph::check),
                        Entrant.onTopic("packed", "tributary", ours, graph::check),
                        Entrant.onTopic("single", "tributary on Flink", onFlink, graph::check),
                        Entrant.onTopic("packed", "tributary on Flink", onFlink, graph::check),
                        Entrant.onTopic("json", "tributary", ours, graph::check)));
        rig.report.verdicts(
                Target.atLeast("one edge a record over the ceiling", 0.85)
                        .judge(results.get(2).over(results.get(0))),
                Target.atLeast("one edge a record over the hand-written job", 4)
                        .judge(results.get(2).over(results.get(1))),
                Target.atLeast("1,000 edges a record over the hand-written job", 12)
                        .judge(results.get(3).over(results.get(1))));
    }

    void ofFile() throws Exception {
        graph.writeCsv(rig.folder.resolve("edges.csv"));
        try (InputStream script = Objects.requireNonNull(Throughput.class.getResourceAsStream("components.py"))) {
            Files.copy(script, rig.folder.resolve("components.py"));
        }
        Entrant ours = new Entrant("file", "tributary", Rig.tributary("run --edges edges.csv"), graph::check);
        Optional<String> python =
                Stream.of("python3", "/usr/bin/python3").filter(this::hasPandas).findFirst();
        if (python.isEmpty()) {
            race("Edges from a file", List.of(ours));
            rig.report.summary("No python3 here has pandas and SciPy, so the file was not compared.");
            return;
        }
        List<Result> results = race(
                "Edges from a file",
                List.of(
                        ours,
                        new Entrant(
                                "file",
                                "pandas-scipy",
                                List.of(python.get(), "components.py", "edges.csv"),
                                graph::check)));
        rig.report.verdicts(
                Target.atLeast("a file over pandas and SciPy", 3)
                        .judge(results.get(0).over(results.get(1))),
                Target.atMost("its peak memory over theirs", 1)
                        .judge(results.get(0).bytes().median()
                                / results.get(1).bytes().median()));
    }

    /** Asks about edges of a graph, from a topic to a topic, so that every answer must be true. */
    void ofQueries(Versions versions) throws Exception {
        EdgeList asked = new EdgeList(graph.generator.vertices(), graph.generator.edges() / EDGES_PER_QUERY);
        long count = asked.generator.edges();
        asked.writeCsv(rig.folder.resolve("asked.csv"));
        load("queries", asked, 1, (src, dst) -> src + "," + dst);
        rig.broker().createTopic("answers", 1);
        String command = "run --bounded --bootstrap-servers " + rig.broker().servers()
                + " --edges asked.csv --queries kafka:queries --answers kafka:answers";
        try (KafkaConsumer<String, String> answers = rig.broker().consumer("answers")) {
            versions.race(
                    new Race(rig, rounds),
                    "As many queries as edges, from a topic to a topic",
                    count,
                    List.of(new Versions.Run(
                            "queries", command, (contender, output) -> checkAllTrue(answers, count), 2)));
        }
    }

    /** Reads the answers that have come since the last call. */
    private static void checkAllTrue(KafkaConsumer<String, String> answers, long count) {
        long right = 0;
        TopicPartition partition = new TopicPartition("answers", 0);
        long end = answers.endOffsets(List.of(partition)).getOrDefault(partition, 0L);
        while (answers.position(partition) < end) {
            right += answers.poll(Duration.ofSeconds(1)).records(partition).stream()
                    .filter(answer -> answer.value().contains("\"connected\":true"))
                    .count();
        }
        if (right != count) {
            throw new IllegalStateException(right + " of " + count + " answers are right");
        }
    }

    private List<Result> race(String title, List<Entrant> entrants) throws Exception {
        return new Race(rig, rounds).run(title, graph.generator.edges(), "edges", entrants);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // a lost record would show in the counts
    private void load(String topic, EdgeList edges, int perRecord, BiFunction<Integer, Integer, String> format)
            throws Exception {
        rig.report.progress("Loading the topic " + topic);
        rig.broker().createTopic(topic, 2);
        List<String> lines = new ArrayList<>();
        try (KafkaProducer<String, String> producer =
                rig.broker().producer(Map.of("batch.size", "262144", "linger.ms", "50"))) {
            edges.forEach((src, dst) -> {
                lines.add(format.apply(src, dst));
                if (lines.size() == perRecord) {
                    producer.send(new ProducerRecord<>(topic, String.join("\n", lines)));
                    lines.clear();
                }
            });
            if (!lines.isEmpty()) {
                producer.send(new ProducerRecord<>(topic, String.join("\n", lines)));
            }
        }
    }

    private boolean hasPandas(String python) {
        try {
            return rig.start(List.of(python, "-c", "import pandas, scipy"))
                            .onExit()
                            .join()
                            .exitValue()
                    == 0;
        } catch (IOException absent) {
            return false;
        }
    }
}
