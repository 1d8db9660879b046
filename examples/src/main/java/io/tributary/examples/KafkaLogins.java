package io.tributary.examples;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tributary.flink.Answer;
import io.tributary.flink.ConnectedComponents;
import io.tributary.flink.Edge;
import io.tributary.flink.Query;
import io.tributary.flink.TributaryTypes;
import io.tributary.kafka.KafkaInputs;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.Collector;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * Write-then-ask on Kafka, with records in a format of your own: a login has the user as its key and the device as its
 * value, and a question has a user as its value.
 */
public final class KafkaLogins {
    private KafkaLogins() {}

    /** Takes the brokers and the two topics, and prints each answer until it is stopped. */
    public static void main(String[] args) throws Exception {
        StreamExecutionEnvironment env = StreamExecutionEnvironment.getExecutionEnvironment(Loopback.configuration());
        KafkaInputs<String> inputs = KafkaInputs.text("people")
                .bootstrapServers(args[0])
                .edges(args[1], new Logins())
                .queries(args[2], new Questions())
                .build(env);
        ConnectedComponents<String> people =
                ConnectedComponents.text("people").buildFromBlocks(inputs.edges(), inputs.queries());

        people.answers().map(KafkaLogins::describe).print().setParallelism(1);
        env.execute();
    }

    private static String describe(Answer<String> answer) {
        return answer instanceof Answer.Membership<String> member
                ? member.component().vertex() + " is one of "
                        + member.component().size() + ", complete " + answer.complete()
                : answer.toString();
    }

    private static final class Logins implements KafkaRecordDeserializationSchema<Edge<String>> {
        private static final long serialVersionUID = 1L;

        @Override
        public void deserialize(ConsumerRecord<byte[], byte[]> login, Collector<Edge<String>> out) {
            if (login.key() != null && login.value() != null) {
                out.collect(new Edge<>(new String(login.key(), UTF_8), new String(login.value(), UTF_8)));
            }
        }

        @Override
        public TypeInformation<Edge<String>> getProducedType() {
            return TributaryTypes.edge();
        }
    }

    private static final class Questions implements KafkaRecordDeserializationSchema<Query<String>> {
        private static final long serialVersionUID = 1L;

        @Override
        public void deserialize(ConsumerRecord<byte[], byte[]> question, Collector<Query<String>> out) {
            if (question.value() != null) {
                out.collect(Query.component(new String(question.value(), UTF_8)));
            }
        }

        @Override
        public TypeInformation<Query<String>> getProducedType() {
            return TributaryTypes.query();
        }
    }
}
