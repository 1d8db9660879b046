package io.tributary.formats.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.tributary.formats.testing.Reading;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonEdgesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\"src\":\"é\",\"dst\":7}\n{\"src\":\"b\",\"dst\":\"7\"}\n",
                "{\"Source\": \"\\u00e9\", \"Target\": 7, \"tags\": [1, {\"src\": 0}]}\r\n\r\n{\"to\":7,\"from\":\"b\"}",
                "[{\"u\":\"é\",\"v\":7},{\"id1\":\"b\",\"id2\":7}]",
                "[\n  {\n    \"src\": \"é\",\n    \"dst\": 7\n  },\n  {\n    \"src\": \"b\",\n    \"dst\": 7\n  }\n]\n",
                "{\n  \"src\": \"é\",\n  \"dst\": 7\n}\n{\n  \"src\": \"b\",\n  \"dst\": 7\n}\n",
                "[[\"é\",7],[\"b\",7,0.5]]",
                "[\"é\",7]\n[\"b\",7]",
                "{\"user_id\":\"é\",\"device_id\":7}{\"src\":\"b\",\"dst\":7}",
                "// exported\n{\"src\":\"é\",\"dst\":7}\nb,7\n",
                "{\"before\":null,\"after\":{\"src\":\"é\",\"dst\":7},\"source\":{\"db\":\"x\"},\"op\":\"c\"}\n{\"payload\":{\"after\":{\"src\":\"b\",\"dst\":7},\"op\":\"r\"}}",
                "{\"event_id\":1,\"trace_id\":2,\"data\":{\"src\":\"é\",\"dst\":7}}\n{\"src\":\"b\",\"dst\":7,\"source\":\"web\"}"
            })
    void everyFormReadsAlikeFromAFileAndFromARecord(String text) {
        assertThat(Reading.plain().edges(text).clean()).containsExactly("é~7", "b~7");
        assertThat(Reading.plain().edgeRecords(text).clean()).containsExactly("é~7", "b~7");
    }

    @Test
    void dottedPathsReachIntoAnEnvelope() {
        Reading reading = Reading.with("--columns after.a.key,after.b,ts_ms --timed")
                .edges(
                        "{\"before\":{\"a\":{\"key\":1},\"b\":2},\"after\":{\"a\":{\"key\":1},\"b\":2},\"op\":\"u\",\"ts_ms\":3}\n{\"vertex\":\"carol\"}");
        assertThat(reading.clean()).containsExactly("1~2@3000", "carol");
    }

    @Test
    void aNestedValueDoesNotShiftThePositionsInAnArray() {
        assertThat(Reading.with("--columns 2,3")
                        .edges("[[{\"x\":1},\"a\",\"b\"]]")
                        .clean())
                .containsExactly("a~b");
    }

    static Stream<Arguments> badRecords() {
        return Stream.of(
                arguments("{\"src\":\"x\",\"dst\":null}", "dst is null"),
                arguments("{\"src\":\"\",\"dst\":\"x\"}", "src is empty"),
                arguments("{\"src\":true,\"dst\":\"x\"}", "neither a number nor a string"),
                arguments("{\"src\":{\"id\":1},\"dst\":\"x\"}", "neither a number nor a string"),
                arguments("{\"src\":\"\\ud800\",\"dst\":\"x\"}", "valid Unicode"),
                arguments("{\"src\":\"x\",\"a_id\":1,\"b_id\":2}", "cannot tell the two ends"),
                arguments("{\"src\":\"x\",\"src\":\"y\",\"dst\":\"z\"}", "cannot tell the two ends"),
                arguments("{\"a_id\":1,\"b_id\":2,\"data\":{\"c_id\":3,\"d_id\":4}}", "cannot tell the two ends"),
                arguments("{\"src\":\"x\",\"dst\":", "not valid JSON"),
                arguments("{\"src\":\"x\",\"dst\":\"y", "not valid JSON"),
                arguments("{\"src\":\"x\",\"dst\":\"y\"} z", "not valid JSON"),
                arguments("connection lost", "neither JSON nor a pair"),
                arguments("{\"src\":\"x\",\"dst\":\"y\",\"op\":\"d\"}", "deletion"),
                arguments("{\"src\":\"x\",\"dst\":\"y\",\"action\":\"DELETE\"}", "deletion"),
                arguments("{\"src\":\"x\",\"dst\":\"y\",\"__deleted\":\"true\"}", "deletion"),
                arguments(
                        "{\"payload\":{\"before\":{\"src\":\"x\",\"dst\":\"y\"},\"after\":null,\"op\":\"d\"}}",
                        "deletion"),
                arguments(
                        "{\"database\":\"d\",\"table\":\"t\",\"type\":\"delete\",\"data\":{\"src\":\"x\",\"dst\":\"y\"}}",
                        "deletion"));
    }

    @ParameterizedTest
    @MethodSource("badRecords")
    void aBadRecordCostsOnlyItself(String record, String reason) {
        Reading reading = Reading.plain().edges("{\"src\":1,\"dst\":2}\n" + record + "\n{\"src\":3,\"dst\":4}\n");
        assertThat(reading.records).containsExactly("1~2", "3~4");
        assertThat(reading.messages())
                .singleElement()
                .asString()
                .startsWith("in:2: ")
                .contains(reason);
    }

    @Test
    void anArrayThatIsCutOffSaysSo() {
        Reading reading = Reading.plain().edges("[{\"src\":1,\"dst\":2},\n{\"src\":3,\"dst\":4");
        assertThat(reading.records).containsExactly("1~2");
        assertThat(reading.messages())
                .singleElement()
                .asString()
                .startsWith("in:2: ")
                .contains("cut off");
    }
}
