package io.tributary.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tributary.flink.ConnectedComponents;
import java.time.Duration;
import java.util.List;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.graph.StreamNode;
import org.apache.flink.util.Collector;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;

class KafkaInputsBuilderTest {
    private final StreamExecutionEnvironment env = StreamExecutionEnvironment.getExecutionEnvironment();

    @Test
    void aBadValueFailsAtOnceAndSaysWhatToDo() {
        assertThatThrownBy(() -> KafkaInputs.text(" ")).hasMessageContaining("name is blank");
        assertThatThrownBy(() -> KafkaInputs.text("g").edges("kafka:edges", new Nothing<>()))
                .hasMessageContaining("\"kafka:edges\" is no topic's name");
        assertThatThrownBy(
                        () -> KafkaInputs.text("g").edges("t", new Nothing<>()).queries("t", new Nothing<>()))
                .hasMessage("the topic t is named twice");
        assertThatThrownBy(() -> KafkaInputs.text("g").eventTime(Duration.ofMillis(-1)))
                .hasMessageContaining("lateness");
        assertThatThrownBy(
                        () -> KafkaInputs.text("g").edges("t", new Nothing<>()).build(env))
                .hasMessageContaining("call bootstrapServers");
        assertThatThrownBy(() ->
                        KafkaInputs.text("g").bootstrapServers("127.0.0.1:1").build(env))
                .hasMessageContaining("call edges");
        assertThatThrownBy(() -> KafkaInputs.text("g").bootstrapServers("")).hasMessageContaining("HOST:PORT");
        assertThatThrownBy(() -> inputs("g").queries()).hasMessageContaining("no query topic");
    }

    @Test
    void twoGraphsCanReadOneTopicAndTheirUidsStayAsSavepointsKnowThem() {
        for (String name : List.of("people", "rings")) {
            ConnectedComponents.text(name).buildFromBlocks(inputs(name).edges());
        }
        assertThat(env.getStreamGraph().getStreamNodes())
                .map(StreamNode::getTransformationUID)
                .doesNotContainNull()
                .doesNotHaveDuplicates()
                .contains("tributary/people/edges/kafka:logins", "tributary/rings/edges/kafka:logins/unpack");
    }

    private KafkaInputs<String> inputs(String name) {
        return KafkaInputs.text(name)
                .bootstrapServers("127.0.0.1:1")
                .edges("logins", new Nothing<>())
                .build(env);
    }

    private static final class Nothing<T> implements KafkaRecordDeserializationSchema<T> {
        @Override
        public void deserialize(ConsumerRecord<byte[], byte[]> record, Collector<T> out) {}

        @Override
        public TypeInformation<T> getProducedType() {
            return null;
        }
    }
}
