package io.tributary.flink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tributary.core.Component;
import io.tributary.core.identity.IdentityTypes;
import io.tributary.core.identity.Refusal;
import io.tributary.testing.OneAtATime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.test.junit5.MiniClusterExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Events, types and limits, in a real Flink. */
class EventsTest {
    @RegisterExtension
    static final MiniClusterExtension FLINK = MiniClusterTest.flink();

    private static final IdentityTypes TYPES =
            IdentityTypes.ranked("user", "email", "device").lowerCase("email");

    @ParameterizedTest
    @CsvSource({"1,1,growing", "3,50,growing", "2,1,keyed", "3,100000,keyed", "2,7,timed"})
    void everyOutputIsThatOfOneEdgeAtATime(int parallelism, int batchSize, String kind) throws Exception {
        Random random = new Random(batchSize);
        List<Event<String>> events = Stream.generate(() -> new Event<>(Stream.of("user:", "email:A", "device:")
                        .filter(type -> random.nextInt(4) > 0)
                        .map(type -> type + random.nextInt(300))
                        .toList()))
                .limit(1500)
                .toList();
        OneAtATime oracle = new OneAtATime(TYPES.names(), 0).limits(Map.of("user", 1, "max-size", 6));
        List.of("user:0", "device:0", "email:a1").forEach(oracle::block);
        List<Change<String>> changes = new ArrayList<>();
        for (Event<String> event : events) {
            String key = "" + random.nextInt(600);
            changes.add(Change.link(event).withKey(key));
            oracle.insert(
                    event.ids().stream().map(id -> id.replace('A', 'a')).toList(), kind.equals("keyed") ? key : "", 0);
        }

        StreamExecutionEnvironment env = StreamExecutionEnvironment.getExecutionEnvironment(
                        new Configuration().set(PipelineOptions.GENERIC_TYPES, false))
                .setParallelism(parallelism);
        DataStream<Query<String>> queries =
                env.fromSequence(0, 99).map(i -> Query.component("email:A" + i), TributaryTypes.<String>query());
        ConnectedComponentsBuilder<String> builder = ConnectedComponents.text("graph")
                .types(TYPES)
                .limit("user", 9)
                .limit("user", 1)
                .maxSize(6)
                .blockIds(List.of("0", "email:A1"))
                .batchSize(batchSize)
                .consistency(kind.equals("timed") ? Consistency.EVENT_TIME : Consistency.COMPLETE);
        ConnectedComponents<String> graph = kind.equals("keyed")
                ? builder.buildFromChanges(
                        env.fromData(changes, TributaryTypes.<String>change()).setParallelism(1), queries)
                : builder.buildFromEvents(
                        env.fromData(events, TributaryTypes.<String>event())
                                .setParallelism(1)
                                .assignTimestampsAndWatermarks(WatermarkStrategy.<Event<String>>noWatermarks()
                                        .withTimestampAssigner((event, earlier) -> 5)),
                        queries);
        List<Answer<String>> answers = Gathered.from(graph.answers());
        List<Component<String>> components = Gathered.from(graph.components());
        List<Refusal<String>> refusals = Gathered.from(graph.refusals());
        env.execute();

        assertThat(components.stream().collect(Collectors.toMap(Component::vertex, Component::id)))
                .isEqualTo(oracle.oracle().labels());
        assertThat(refusals)
                .isNotEmpty()
                .map(refusal -> List.of(
                        refusal.src(),
                        refusal.dst(),
                        refusal.limit().toString(),
                        refusal.srcComponent(),
                        refusal.dstComponent()))
                .isEqualTo(oracle.takeRefusals());
        assertThat(answers)
                .hasSize(100)
                .allSatisfy(answer -> assertThat(((Answer.Identity<String>) answer).types())
                        .isEqualTo(oracle.typeCounts(
                                answer.query().vertices().get(0).replace('A', 'a'))));
    }

    @Test
    void eachPartOfAUnionKeepsItsOrder() throws Exception {
        StreamExecutionEnvironment env =
                StreamExecutionEnvironment.getExecutionEnvironment().setParallelism(3);
        DataStream<Change<Long>> wide =
                env.fromSequence(1, 3).map(i -> Change.insert(-i), TributaryTypes.<Long>change());
        DataStream<Change<Long>> narrow = env.fromSequence(0, 39_999)
                .setParallelism(1)
                .map(i -> i % 2 == 0 ? Change.insert(i / 2) : Change.delete(i / 2), TributaryTypes.<Long>change())
                .setParallelism(1);
        List<Component<Long>> components = Gathered.from(ConnectedComponents.int64("graph")
                .buildFromChanges(wide.union(narrow))
                .components());
        env.execute();

        assertThat(components).map(Component::vertex).containsExactlyInAnyOrder(-1L, -2L, -3L);
    }

    @Test
    void settingsThatCannotWorkFailAtOnce() {
        assertThatThrownBy(() -> ConnectedComponents.text("g").types(TYPES).limit("phone", 1))
                .hasMessageContaining("phone is unknown");
        assertThatThrownBy(() -> ConnectedComponents.int64("g").types(TYPES)).hasMessageContaining("only text");
        assertThatThrownBy(() -> ConnectedComponents.int64("g").maxSize(0)).hasMessageStartingWith("maxSize is 0");
    }
}
