package io.tributary.formats.queries.forms;

import static io.tributary.formats.testing.Reading.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tributary.core.Component;
import io.tributary.core.IdType;
import io.tributary.flink.Answer;
import io.tributary.flink.Query;
import io.tributary.formats.TimeFormat;
import io.tributary.formats.output.JsonLines;
import io.tributary.formats.output.Line;
import io.tributary.formats.queries.QueryRecordParser;
import io.tributary.formats.testing.Reading;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MembersFormTest {
    @Test
    void theLimitIsAThousandUnlessGiven() {
        assertThat(read("""
                {'op':'members','vertex':'a'}
                {'op':'members','vertex':'a','limit':null}
                {'op':'members','vertex':'a','limit':5}
                {'op':'members','vertex':'a','limit':'6'}
                {'op':'members','vertex':'a','limit':99999999999}
                """))
                .containsExactly(
                        Query.members("a", 1000),
                        Query.members("a", 1000),
                        Query.members("a", 5),
                        Query.members("a", 6),
                        Query.members("a", QueryForm.LIST_BYTES / 2));
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "-1", "1.5", "'all'", "true", "[]"})
    void aBadLimitGetsAnError(String limit) {
        Reading reading = Reading.plain().queryRecord("k", json("{'op':'members','vertex':'a','limit':" + limit + "}"));
        assertThat(reading.reason()).contains("the limit", "1 or more");
        assertThat(reading.badQueryIds).containsExactly("s:k");
    }

    @Test
    void aColumnOfLimitsIsNoEnd() {
        String table = "op,vertex,limit\nmembers,a,5\nmembers,b,\n,c,5\n";
        List<Query<String>> queries = List.of(Query.members("a", 5), Query.members("b", 1000), Query.component("c"));
        assertThat(read(table)).isEqualTo(queries);
        assertThat(Reading.plain().queries(table).clean())
                .isEqualTo(queries.stream().map(Query::toString).toList());
        assertThat(Reading.plain().queries("vertex,limit\na,5\n").clean()).containsExactly("component[a]");
    }

    @Test
    void anAnswerSaysWhetherTheLimitCutIt() {
        assertThat(answer(2, List.of("bob", "alice")).value())
                .asString(UTF_8)
                .isEqualTo(json("{'id':'q','op':'members','vertex':'alice','known':true,'component':'bob','size':2,"
                        + "'members':['bob','alice'],'complete':true}"));
        assertThat(answer(3, List.of("bob", "alice")).value())
                .asString(UTF_8)
                .endsWith(json("'size':3,'members':['bob','alice'],'truncated':true,'complete':true}"));
    }

    @Test
    void membersAreCutToFitAKafkaRecord() {
        Line line = answer(500, Collections.nCopies(500, "\1".repeat(4096)));
        assertThat(line.key().length + line.value().length).isBetween(QueryForm.LIST_BYTES, 999_999);
        assertThat(line.value()).asString(UTF_8).endsWith(json("'],'truncated':true,'complete':true}"));
    }

    private static Line answer(long size, List<String> members) {
        Query<String> query = Query.members("alice", members.size()).withId("s:q");
        return new JsonLines(TimeFormat.MS)
                .answer(new Answer.Members<>(query, true, new Component<>("alice", "bob", size, true), members));
    }

    private static List<Query<String>> read(String text) {
        Reading reading = Reading.plain();
        List<Query<String>> queries = new ArrayList<>();
        byte[] value = json(text).getBytes(UTF_8);
        new QueryRecordParser<>("kafka:t", IdType.TEXT, reading.options(), null, reading)
                .parse(null, value, 0, 0, 0, queries);
        assertThat(reading.rejects).isEmpty();
        return queries;
    }
}
