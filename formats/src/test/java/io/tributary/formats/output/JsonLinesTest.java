package io.tributary.formats.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import io.tributary.core.Assignment;
import io.tributary.core.Component;
import io.tributary.core.Merge;
import io.tributary.core.Stats;
import io.tributary.flink.Answer;
import io.tributary.flink.Edge;
import io.tributary.flink.Query;
import io.tributary.flink.RejectedEdge;
import io.tributary.formats.Reject;
import io.tributary.formats.TimeFormat;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class JsonLinesTest {
    private static final Query<String> PAIR = Query.connected("alice", "bob");

    private final JsonLines json = new JsonLines(TimeFormat.MS);

    static Stream<Arguments> answers() {
        return Stream.of(
                arguments(
                        new Answer.Connected<>(PAIR.withId("s:q1"), true, true, OptionalLong.empty()),
                        "{\"id\":\"q1\",\"op\":\"connected\",\"src\":\"alice\",\"dst\":\"bob\",\"connected\":true,\"complete\":true}"),
                arguments(
                        new Answer.Connected<>(
                                Query.connected(-1L, 2L).withId("n:7").withAt(9000),
                                false,
                                true,
                                OptionalLong.of(1500)),
                        "{\"id\":7,\"op\":\"connected\",\"src\":-1,\"dst\":2,\"at\":9,\"connected\":true,\"since\":1.5,\"complete\":false}"),
                arguments(
                        new Answer.Membership<>(
                                Query.component("alice"), true, new Component<>("alice", "bob", 2, true)),
                        "{\"op\":\"component\",\"vertex\":\"alice\",\"known\":true,\"component\":\"bob\",\"size\":2,\"complete\":true}"),
                arguments(
                        new Answer.Counts<>(Query.stats(), true, new Stats(3, 4, 1, 2)),
                        "{\"op\":\"stats\",\"vertices\":3,\"edges\":4,\"components\":1,\"largest\":2,\"complete\":true}"),
                arguments(
                        new Answer.Path<>(Query.path("a", "b"), true, List.of("a", "b")),
                        "{\"op\":\"path\",\"src\":\"a\",\"dst\":\"b\",\"connected\":true,\"path\":[\"a\",\"b\"],\"complete\":true}"),
                arguments(
                        new Answer.Refused<>(PAIR.withId("s:q"), "pass --paths"),
                        "{\"id\":\"q\",\"error\":\"pass --paths\"}"));
    }

    @ParameterizedTest
    @MethodSource("answers")
    void eachAnswerHasItsForm(Answer<?> answer, String line) {
        assertThat(json.answer(answer).value()).asString(UTF_8).isEqualTo(line);
    }

    @Test
    void aReplyHasTheKeyOfItsQuery() {
        assertThat(json.error("s:q1", "x").key()).asString(UTF_8).isEqualTo("q1");
        assertThat(json.error("b:/wA=", "x").key()).containsExactly(0xFF, 0);
        assertThat(json.error(null, "x").key()).isNull();
    }

    @Test
    void aMergeIsKeyedByWhatCeased() {
        Line line = json.merge(new Merge<>("alice", "bob", 1, 2));
        assertThat(line.value())
                .asString(UTF_8)
                .isEqualTo("{\"from\":\"alice\",\"into\":\"bob\",\"fromSize\":1,\"size\":2}");
        assertThat(line.key()).asString(UTF_8).isEqualTo("alice");
    }

    @Test
    void anAssignmentIsKeyedByItsVertex() {
        Assignment<String> text = new Assignment<>("a\"é", "bob");
        for (Line line : List.of(json.assignment(text), json.assignmentRecord(text))) {
            assertThat(line.value()).asString(UTF_8).isEqualTo("{\"vertex\":\"a\\\"é\",\"component\":\"bob\"}");
            assertThat(line.key()).asString(UTF_8).isEqualTo("a\"é");
        }
        assertThat(json.assignment(new Assignment<>(7L, -1L)).value())
                .asString(UTF_8)
                .isEqualTo("{\"vertex\":7,\"component\":-1}");
    }

    @Test
    void aVertexThatIsGoneHasNullInAFileAndATombstoneInATopic() {
        Assignment<Long> gone = new Assignment<>(7L, null);
        assertThat(json.assignment(gone).value()).asString(UTF_8).isEqualTo("{\"vertex\":7,\"component\":null}");
        assertThat(json.assignmentRecord(gone).value()).isEmpty();
        assertThat(json.assignmentRecord(gone).key()).asString(UTF_8).isEqualTo("7");
    }

    @Test
    void anEdgeThatTheGraphLeftOutIsTheRecordOfItsReject() {
        Line line = json.reject(new RejectedEdge<>(new Edge<>("a", "junk"), "why"));
        assertThat(line.value())
                .asString(UTF_8)
                .isEqualTo("{\"source\":\"graph\",\"position\":\"\",\"reason\":\"why\","
                        + "\"record\":\"{\\\"src\\\":\\\"a\\\",\\\"dst\\\":\\\"junk\\\"}\"}");
        assertThat(line.key()).isNull();
    }

    @Test
    void aRejectHasALineOrAnOffset() {
        assertThat(json.reject(new Reject("f", "12", "why", "a\t\33")).value())
                .asString(UTF_8)
                .isEqualTo("{\"source\":\"f\",\"position\":12,\"reason\":\"why\",\"record\":\"a\\t\\u001b\"}");
        assertThat(json.reject(new Reject("kafka:t", "0@12", "why", "")).value())
                .asString(UTF_8)
                .contains("\"position\":\"0@12\"");
    }

    @Test
    void aPathIsCutToFitAKafkaRecord() {
        String id = "\1".repeat(4096);
        Line line = json.answer(
                new Answer.Path<>(Query.path(id, id).withId("s:" + id), true, Collections.nCopies(500, id)));
        assertThat(line.key().length + line.value().length).isLessThan(1_000_000);
        assertThat(line.value()).asString(UTF_8).endsWith("\"],\"truncated\":true,\"length\":500,\"complete\":true}");
    }

    @Property(tries = 500, seed = "11")
    void jacksonReadsAnyTextBack(@ForAll String any) throws IOException {
        String text = any + "😀\"\\\ud800";
        try (JsonParser parser =
                new JsonFactory().createParser(json.error(null, text).value())) {
            parser.nextToken();
            assertThat(parser.nextFieldName()).isEqualTo("error");
            assertThat(parser.nextTextValue()).isEqualTo(text);
        }
    }
}
