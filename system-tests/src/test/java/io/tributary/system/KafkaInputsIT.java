package io.tributary.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tributary.examples.Loopback;
import io.tributary.flink.Answer;
import io.tributary.flink.Change;
import io.tributary.flink.ConnectedComponents;
import io.tributary.flink.Consistency;
import io.tributary.flink.Edge;
import io.tributary.flink.Query;
import io.tributary.kafka.KafkaInputs;
import io.tributary.kafka.KafkaInputsBuilder;
import io.tributary.system.rig.Client;
import io.tributary.system.rig.Kafka;
import io.tributary.testing.Oracle;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Properties;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.apache.flink.api.common.serialization.DeserializationSchema;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.CloseableIterator;
import org.apache.flink.util.Collector;
import org.apache.flink.util.function.SerializableFunction;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The public builder, in a Flink inside this JVM. */
class KafkaInputsIT {
    private final StreamExecutionEnvironment env = StreamExecutionEnvironment.getExecutionEnvironment(
                    Loopback.configuration().set(PipelineOptions.GENERIC_TYPES, false))
            .setParallelism(2);

    @Test
    void everyAnswerCoversTheEdgesThatWereWrittenBeforeItsQuery() throws Exception {
        Random random = new Random(1);
        Oracle<String> oracle = Oracle.text();
        try (Client client = new Client()) {
            KafkaInputs<String> inputs = builder(client).build(env);
            try (CloseableIterator<Answer<String>> answers = ConnectedComponents.text("g")
                    .buildFromBlocks(inputs.edges(), inputs.queries())
                    .answers()
                    .executeAndCollect()) {
                for (int round = 0; round < 30; round++) {
                    String src = "v" + random.nextInt(20);
                    String dst = "v" + random.nextInt(20);
                    oracle.addEdge(src, dst);
                    client.write(round % 2, src + " " + dst);
                    client.send(src + " v0");
                    Answer.Connected<String> answer = (Answer.Connected<String>) answers.next();
                    assertThat(answer.complete()).isTrue();
                    assertThat(answer.connected()).isEqualTo(oracle.connected(src, "v0"));
                }
            }
        }
    }

    @Test
    void underEventTimeRecordsHaveTheirTimestampsAndEmptyPartitionsStallNothing() throws Exception {
        try (Client client = new Client()) {
            for (String edge : List.of("a b 100", "b c 300", "y z 900")) {
                long time = Long.parseLong(edge.substring(4));
                client.producer
                        .send(new ProducerRecord<>(client.prefix + "edges", 0, time, null, edge))
                        .get();
            }
            for (long time : List.of(299L, 300L)) {
                client.producer
                        .send(new ProducerRecord<>(client.prefix + "queries", 0, time, null, "a c"))
                        .get();
            }
            KafkaInputs<String> inputs =
                    builder(client).eventTime(Duration.ofMillis(50)).build(env);
            assertThat(ConnectedComponents.text("g")
                            .consistency(Consistency.EVENT_TIME)
                            .buildFromBlocks(inputs.edges(), inputs.queries())
                            .answers()
                            .executeAndCollect(2))
                    .allMatch(Answer::complete)
                    .map(answer ->
                            answer.query().at().getAsLong() + " " + ((Answer.Connected<String>) answer).connected())
                    .containsExactlyInAnyOrder("299 false", "300 true");
        }
    }

    @Test
    void everyAnswerCoversTheDeletionsThatWereWrittenBeforeItsQuery() throws Exception {
        try (Client client = new Client()) {
            KafkaInputs<String> inputs = KafkaInputs.text("g")
                    .bootstrapServers(Kafka.BROKER.servers())
                    .changes(
                            client.prefix + "edges",
                            new Pairs<Change<String>>(words -> words[0].equals("+")
                                    ? Change.insert(words[1], words[2])
                                    : Change.delete(words[1], words[2])))
                    .queries(
                            client.prefix + "queries",
                            new Pairs<Query<String>>(words -> Query.connected(words[0], words[1])))
                    .maxFuture(Duration.ofDays(1))
                    .build(env);
            client.sendAt(2, 2 * System.currentTimeMillis(), null, "+ far ahead");
            try (CloseableIterator<Answer<String>> answers = ConnectedComponents.text("g")
                    .window(Duration.ofDays(7))
                    .buildFromBlocks(inputs.edges(), inputs.queries())
                    .answers()
                    .executeAndCollect()) {
                for (int round = 0; round < 20; round++) {
                    client.write(round % 2, (round % 2 == 0 ? "+" : "-") + " a b");
                    client.send("a b");
                    Answer.Connected<String> answer = (Answer.Connected<String>) answers.next();
                    assertThat(List.of(answer.complete(), answer.connected())).containsExactly(true, round % 2 == 0);
                }
            }
        }
    }

    @Test
    void anIdThatIsTooLongIsRejected() throws Exception {
        try (Client client = new Client()) {
            client.write(0, "a b");
            client.write(0, "a " + "x".repeat(5000));
            assertThat(builder(client).bounded().build(env).rejects().executeAndCollect(9))
                    .singleElement()
                    .satisfies(reject -> assertThat(reject.edge().dst()).hasSize(5000));
        }
    }

    @Test
    void aDeserializerThatThrowsFailsTheJobAndTheRecordIsNamed() throws Exception {
        try (Client client = new Client()) {
            client.write(2, "a b");
            client.write(2, "alone");
            ConnectedComponents.text("g")
                    .buildFromBlocks(builder(client).bounded().build(env).edges());
            assertThatThrownBy(env::execute)
                    .hasStackTraceContaining(
                            "the deserializer failed on offset 1 of kafka:" + client.prefix + "edges/2");
        }
    }

    @Test
    void theSourceItselfRefusesASavepointOfAnotherTopicOrAnotherEnd(@TempDir Path folder) throws Exception {
        try (Client client = new Client()) {
            client.write(0, "a b");
            client.send("a b");
            CloseableIterator<Answer<String>> answers =
                    graph(builder(client), env).answers().collectAsync();
            JobClient job = env.enableCheckpointing(100).executeAsync();
            assertThat(answers.next().complete()).isTrue();
            String savepoint = job.stopWithSavepoint(false, "file://" + folder, SavepointFormatType.CANONICAL)
                    .get();

            assertThatThrownBy(() -> restore(builder(client).bounded(), savepoint))
                    .hasStackTraceContaining("this run is bounded");
            client.makeAnew("edges", List.of("x y", "y z"));
            assertThatThrownBy(() -> restore(builder(client), savepoint))
                    .hasStackTraceContaining(client.prefix + "edges was made anew");
        }
    }

    @Test
    void propertiesThatAreNotTextReachEveryClient() throws Exception {
        try (Client client = new Client()) {
            client.write(0, "a b");
            Properties properties = new Properties();
            properties.put("bootstrap.servers", List.of(Kafka.BROKER.servers()));
            KafkaInputsBuilder<String> builder = KafkaInputs.text("g")
                    .properties(properties)
                    .edges(client.prefix + "edges", new Pairs<Edge<String>>(words -> new Edge<>(words[0], words[1])));
            assertThat(ConnectedComponents.text("g")
                            .buildFromBlocks(builder.bounded().build(env).edges())
                            .merges()
                            .executeAndCollect(9))
                    .hasSize(1);
        }
    }

    /** With checkpoints, under which Flink by default restarts a job for ever. */
    private static void restore(KafkaInputsBuilder<String> builder, String savepoint) throws Exception {
        StreamExecutionEnvironment next = StreamExecutionEnvironment.getExecutionEnvironment(Loopback.configuration()
                .set(StateRecoveryOptions.SAVEPOINT_PATH, savepoint)
                .set(StateRecoveryOptions.SAVEPOINT_IGNORE_UNCLAIMED_STATE, true));
        graph(builder, next.setParallelism(2).enableCheckpointing(100));
        next.executeAsync().getJobExecutionResult().get(1, TimeUnit.MINUTES);
    }

    private static ConnectedComponents<String> graph(
            KafkaInputsBuilder<String> builder, StreamExecutionEnvironment env) {
        KafkaInputs<String> inputs = builder.build(env);
        return ConnectedComponents.text("g").buildFromBlocks(inputs.edges(), inputs.queries());
    }

    private static KafkaInputsBuilder<String> builder(Client client) {
        return KafkaInputs.text("g")
                .bootstrapServers(Kafka.BROKER.servers())
                .edges(client.prefix + "edges", new Pairs<Edge<String>>(words -> new Edge<>(words[0], words[1])))
                .queries(
                        client.prefix + "queries",
                        new Pairs<Query<String>>(words -> Query.connected(words[0], words[1])));
    }

    /** Works only once it has been opened. */
    private static final class Pairs<T> implements KafkaRecordDeserializationSchema<T> {
        private final SerializableFunction<String[], T> make;
        private transient Pattern space;

        Pairs(SerializableFunction<String[], T> make) {
            this.make = make;
        }

        @Override
        public void open(DeserializationSchema.InitializationContext context) {
            space = Pattern.compile(" ");
        }

        @Override
        public void deserialize(ConsumerRecord<byte[], byte[]> record, Collector<T> out) {
            out.collect(make.apply(space.split(new String(record.value(), UTF_8))));
        }

        @Override
        public TypeInformation<T> getProducedType() {
            return null;
        }
    }
}
