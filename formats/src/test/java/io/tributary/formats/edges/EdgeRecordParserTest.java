package io.tributary.formats.edges;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.sun.management.ThreadMXBean;
import io.tributary.core.Blocklist;
import io.tributary.core.EdgeBatch;
import io.tributary.core.IdType;
import io.tributary.formats.Reject;
import io.tributary.formats.testing.Reading;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class EdgeRecordParserTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "a,b",
                "a\tb",
                "a;b",
                "a|b",
                "a  b",
                "a b 0.5",
                " a , b \r\n",
                "\"a\",\"b\"",
                "a,b,x;y",
                "\uFEFFa,b",
                "dst,src\nb,a",
                "# links\na,b"
            })
    void aLineShowsItsOwnSeparator(String value) {
        assertThat(Reading.plain().edgeRecords(value).clean()).containsExactly("a~b");
    }

    @Test
    void aRecordMayHoldManyLinesOfAnyForm() {
        Reading reading = Reading.plain().edgeRecords("a,b\nc\n{\"vertex\":\"d\"}\ne f\n", "", "\n");
        assertThat(reading.records).containsExactly("a~b", "d", "e~f");
        assertThat(reading.rejects)
                .containsExactly(new Reject("kafka:t", "2@40", "dst is missing: the record has 1 field", "c"));
    }

    @Test
    void anEdgeWithoutATimeHasTheRecords() {
        assertThat(Reading.with("--timed")
                        .edgeRecords("a,b", "a,b,7", "{\"src\":1,\"dst\":2,\"time\":8}")
                        .clean())
                .containsExactly("a~b@5", "a~b@7000", "1~2@8000");
    }

    static Stream<Arguments> badValues() {
        return Stream.of(
                arguments(null, "tombstone"),
                arguments("\0\0\0\0\1a,b", "schema registry"),
                arguments("a,b\n\2\3", "binary"),
                arguments("\u0082\u00a3a,b", "not valid UTF-8"),
                arguments("<html>a b</html>", "HTML"),
                arguments("this is no edge", "--columns 1,2"),
                arguments("1 -> 2", "--columns 1,3"),
                arguments("a,b;c", "--separator"),
                arguments("src,dst", "header alone"),
                arguments("#tag,ann", "double quotes"),
                arguments("op,src,dst\nd,a,b", "deletion"));
    }

    @ParameterizedTest
    @MethodSource("badValues")
    void aBadValueJoinsNothing(String value, String reason) {
        Reading reading = Reading.plain().edgeRecord(value == null ? null : value.getBytes(ISO_8859_1));
        assertThat(reading.records).isEmpty();
        assertThat(reading.messages())
                .singleElement()
                .asString()
                .startsWith("kafka:t:2@40: ")
                .contains(reason);
    }

    @Test
    void aRecordNeverBearsOnTheNext() {
        Reading findings = Reading.plain();
        EdgeRecordParser<String> parser = parser(findings);
        EdgeBatch<String> batch = IdType.TEXT.newBatch();
        for (String value : List.of("dst;src\nb;a", "c,d", "[{\"src\":", "e,f", "\"g", "h\ti")) {
            parser.parse(null, value.getBytes(UTF_8), 0, 0, EdgeBatch.NO_TIME, batch);
        }
        assertThat(Reading.shown(batch)).containsExactly("a~b", "c~d", "e~f", "h~i");
        assertThat(findings.rejects).hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"alice,bob", "\"Ann Lee\", Zoë", "{\"src\":\"alice\",\"dst\":7}"})
    void anOrdinaryRecordIsReadWithoutAllocation(String text) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        EdgeRecordParser<String> parser = parser(Reading.plain());
        EdgeBatch<String> batch = IdType.TEXT.newBatch();
        byte[] value = text.getBytes(UTF_8);
        int records = 50_000;
        for (int inspected = 0; inspected < 200; inspected++) {
            parser.parse(null, value, 0, 0, EdgeBatch.NO_TIME, batch);
        }
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int i = 0; i < records; i++) {
            batch.clear();
            parser.parse(null, value, 0, i, EdgeBatch.NO_TIME, batch);
        }
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(records);
        assertThat(batch.size()).isOne();
    }

    private static EdgeRecordParser<String> parser(Reading findings) {
        return new EdgeRecordParser<>(
                "kafka:t", IdType.TEXT, findings.options(), Blocklist.of(IdType.TEXT, List.of()), null, findings);
    }
}
