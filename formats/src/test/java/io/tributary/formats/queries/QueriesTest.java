package io.tributary.formats.queries;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.tributary.formats.testing.Reading;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class QueriesTest {
    static Stream<Arguments> files() {
        return Stream.of(
                arguments("", "a,b\nc,d\n", List.of("connected[a, b]", "connected[c, d]")),
                arguments("", "user1,user2\n", List.of("connected[user1, user2]")),
                arguments("", "Target;ID;Source\nb;q1;a\n", List.of("s:q1: connected[a, b]")),
                arguments("", "vertex\na\n", List.of("component[a]")),
                arguments(
                        "",
                        "id,op,src,dst,vertex\n1,path,a,b,\n2,stats,,,\n3,,,,c\n",
                        List.of("s:1: path[a, b]", "s:2: stats[]", "s:3: component[c]")),
                arguments(
                        "",
                        "{\"id\":\"q1\",\"src\":\"a\",\"dst\":7}\n{\"id\":2,\"op\":\"component\",\"vertex\":\"a\"}\n{\"op\":\"stats\"}\n",
                        List.of("s:q1: connected[a, 7]", "n:2: component[a]", "stats[]")),
                arguments("--columns 2,3 --separator ; --header", "1,2\n", List.of("connected[1, 2]")),
                arguments("--columns mail,tel", "tel,x,mail\nb,1,a\n", List.of("connected[a, b]")),
                arguments(
                        "--timed",
                        "{\"op\":\"stats\",\"at\":1.5}\n{\"op\":\"stats\"}",
                        List.of("stats[] at 1500", "stats[]")));
    }

    @ParameterizedTest
    @MethodSource("files")
    void queriesComeInTheFormsOfEdges(String options, String file, List<String> queries) {
        assertThat(Reading.with(options).queries(file).clean()).isEqualTo(queries);
    }

    @Test
    void anIdIsNotTakenForAMissingEnd() {
        assertThatThrownBy(() -> Reading.plain().queries("id,dst\nq1,b\n"))
                .hasMessageContaining("cannot tell the two ends");
    }

    @Test
    void theRecordGivesTheDefaultIdAndTime() {
        Reading reading = Reading.with("--timed")
                .queryRecord("k", "a,b")
                .queryRecord("k", "{\"id\":\"q\",\"op\":\"stats\",\"at\":2}")
                .queryRecord(null, "{\"op\":\"path\",\"src\":\"a\",\"dst\":\"b\"}");
        assertThat(reading.clean()).containsExactly("s:k: connected[a, b] at 5", "s:q: stats[] at 2000", "path[a, b]");
    }

    static Stream<Arguments> badRecords() {
        return Stream.of(
                arguments("", "{\"id\":\"q\",\"op\":\"merge\"}", "s:q", "is unknown"),
                arguments("", "{\"id\":\"q\",\"op\":\"component\"}", "s:q", "needs a \"vertex\""),
                arguments("", "{\"id\":\"q\",\"src\":\"a\"}", "s:q", "call them src and dst"),
                arguments("", "{\"id\":7,\"src\":\"a\",", "n:7", "not valid JSON"),
                arguments("", "{\"id\":[],\"op\":\"stats\"}", "s:k", "a string or a number"),
                arguments("", "{\"id\":\"q\",\"op\":\"stats\",\"at\":1}", "s:q", "--consistency event-time"),
                arguments(
                        "--timed",
                        "{\"id\":\"q\",\"op\":\"path\",\"src\":1,\"dst\":2,\"at\":1}",
                        "s:q",
                        "takes no \"at\""),
                arguments("--timed", "{\"op\":\"stats\",\"at\":\"03/04/2026\"}", "s:k", "ambiguous"),
                arguments("--int64", "a,b", "s:k", "not a whole number"),
                arguments("", "", "s:k", "holds no query"),
                arguments("", null, "s:k", "tombstone"));
    }

    @ParameterizedTest
    @MethodSource("badRecords")
    void aBadQueryKeepsItsIdForTheReply(String options, String value, String id, String reason) {
        Reading reading = Reading.with(options).queryRecord("k", value);
        assertThat(reading.records).isEmpty();
        assertThat(reading.badQueryIds).containsExactly(id);
        assertThat(reading.messages().get(0)).contains(reason);
    }

    @Property(tries = 200, seed = "1")
    void anyKeyComesBackAsItWas(@ForAll byte[] key) {
        assertThat(QueryId.key(QueryId.ofKey(key))).isEqualTo(key);
    }
}
