package io.tributary.formats.edges;

import static io.tributary.formats.testing.Changes.assertBad;
import static io.tributary.formats.testing.Changes.assertGives;
import static io.tributary.formats.testing.Changes.bothWays;
import static io.tributary.formats.testing.Reading.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tributary.core.Blocklist;
import io.tributary.core.Connectivity;
import io.tributary.core.EdgeBatch;
import io.tributary.core.IdType;
import io.tributary.formats.testing.Changes;
import io.tributary.formats.testing.Reading;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rows in the envelopes of Debezium, Maxwell and MongoDB. */
class ChangeFeedsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'op':'u','before':{'src':1,'dst':2},'after':{'src':1,'dst':3}}                       | DELETE 1~2; 1~3
            {'before':{'src':1,'dst':2},'after':{'src':1,'dst':3}}                                | DELETE 1~2; 1~3
            {'op':'d','before':{'src':1,'dst':2},'after':null,'source':{'db':'x'}}                | DELETE 1~2
            {'before':{'a_id':1,'b_id':2},'after':null}                                           | DELETE 1~2
            {'schema':{},'payload':{'op':'u','before':{'u':1,'v':2},'after':{'u':1,'v':3}}}       | DELETE 1~2; 1~3
            {'payload':{'op':'d','before':{'src':1,'dst':2},'after':null}}                        | DELETE 1~2
            {'op':'u','before':'{\\'u\\':1,\\'v\\':2}','after':'{\\'u\\':1,\\'v\\':3}'}           | DELETE 1~2; 1~3
            {'payload':'{\\'op\\':\\'d\\',\\'before\\':{\\'u\\':1,\\'v\\':2}}'}                   | DELETE 1~2
            '{\\'op\\':\\'d\\',\\'before\\':{\\'u\\':1,\\'v\\':2}}'                               | DELETE 1~2
            {'op':'u','before':{'u':1,'v':2,'deleted':false},'after':{'u':1,'v':3,'deleted':true}} | DELETE 1~2
            {'type':'delete','data':{'src':1,'dst':2}}                                            | DELETE 1~2
            {'type':'update','data':{'src':1,'dst':3},'old':{'dst':2}}                            | DELETE 1~2; 1~3
            {'operationType':'delete','fullDocumentBeforeChange':{'src':1,'dst':2}}               | DELETE 1~2
            """)
    void anOldPairIsTakenOutOrElseNamesTheOption(String event, String entries) {
        assertGives("--deletions", event, entries);
        assertBad("", event, "deletion", "--deletions");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'op':'c','before':null,'after':{'src':1,'dst':2}}
            {'before':null,'after':{'src':1,'dst':2}}
            {'op':'r','after':'{\\'src\\': 1, \\'dst\\': 2}'}
            {'op':'u','before':{'src':'1','dst':2,'w':1},'after':{'src':1,'dst':2,'w':2}}
            {'op':'u','before':{'src':2,'dst':1},'after':{'src':1,'dst':2}}
            {'op':'u','before':{'u':1,'v':2,'deleted':true},'after':{'u':1,'v':2,'deleted':false}}
            {'type':'bootstrap-insert','data':{'src':1,'dst':2}}
            {'type':'update','data':{'src':1,'dst':2,'w':2},'old':{'w':1}}
            {'type':'update','data':{'src':1,'dst':2},'old':{'dst':null}}
            """)
    void anEventThatTakesNothingOutIsAnInsert(String event) {
        assertGives("", event, "1~2");
        assertGives("--deletions", event, "1~2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'op':'u','before':null,'after':{'id':7,'src':1,'dst':2}}                             | 1~2 #7
            {'op':'u','before':{'id':7,'src':null,'dst':null},'after':{'id':7,'src':1,'dst':2}}   | 1~2 #7
            {'before':{'id':7},'after':{'id':7,'src':1,'dst':2}}                                  | 1~2 #7
            {'type':'update','data':{'id':7,'src':1,'dst':2}}                                     | 1~2 #7
            {'operationType':'replace','fullDocument':{'id':7,'src':1,'dst':2}}                   | 1~2 #7
            {'op':'d','before':{'id':7,'src':null,'dst':null},'after':null}                       | DELETE #7
            {'payload':{'op':'d','before':{'id':7},'after':null}}                                 | DELETE #7
            {'type':'delete','data':{'id':7}}                                                     | DELETE #7
            """)
    void anOldPairThatIsUnknownNeedsAKey(String event, String entries) {
        assertBad("", event, "deletion", "--deletions");
        assertBad("--deletions", event, "--edge-key");
        assertGives("--edge-key id", event, entries);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            after.x,after.y     | {'op':'d','before':{'x':1,'y':2},'after':null}                        | DELETE 1~2
            after.x,after.y     | {'payload':{'op':'u','before':{'x':1,'y':2},'after':{'x':1,'y':3}}}   | DELETE 1~2; 1~3
            after.x,after.y     | {'op':'c','after':'{\\'x\\':1,\\'y\\':2}'}                            | 1~2
            after.x,after.y     | op,before.x,before.y,after.x,after.y//,,,1,2//u,1,2,1,3//d,1,3,,      | 1~2; DELETE 1~2; 1~3; DELETE 1~3
            v.after.x.k,v.after.y | {'v':{'op':'d','before':{'x':{'k':1},'y':2}}}                       | DELETE 1~2
            data.x,data.y       | {'type':'update','data':{'x':1,'y':3},'old':{'y':2}}                  | DELETE 1~2; 1~3
            before.x,after.x    | {'op':'u','before':{'x':1},'after':{'x':2}}                           | 1~2
            before,after        | {'before':1,'after':2}                                                | 1~2
            """)
    void chosenColumnsAreFoundInTheOldRowToo(String columns, String event, String entries) {
        assertGives("--deletions --columns " + columns, event, entries);
    }

    @Test
    void anOldRowIsNeverInserted() {
        assertBad("--deletions", "{'op':'c','before':{'src':1,'dst':2},'after':null}", "no new one");
    }

    @Test
    void brokenJsonInsideAStringIsNamed() {
        assertBad("", "{'op':'c','after':'{\\'src\\':1,'}", "not valid JSON");
    }

    @Test
    void anUpdateThatIsBadChangesNothing() {
        assertBad("--deletions --int64", "{'before':{'u':1,'v':2},'after':{'u':1,'v':'x'}}", "not a whole number");
        assertBad("--window", "{'before':{'u':1,'v':2},'after':{'u':1,'v':3,'ts':'soon'}}", "soon");
    }

    @Test
    void anUpdateMayCorrectARowThatWasBad() {
        assertGives("--deletions --int64", "{'before':{'u':1,'v':'x'},'after':{'u':1,'v':2}}", "1~2");
    }

    @Test
    void aRowThatLosesAnEndOrGetsABlockedOneLosesItsOldPair() {
        for (Reading reading : bothWays("--deletions", "{'before':{'u':1,'v':2},'after':{'u':1,'v':null}}")) {
            assertThat(reading.records).containsExactly("DELETE 1~2");
            assertThat(reading.reason()).isEqualTo("dst is null");
        }
        for (Reading reading : bothWays("--deletions --block-id 3", "{'before':{'u':1,'v':2},'after':{'u':1,'v':3}}")) {
            assertThat(reading.clean()).containsExactly("DELETE 1~2");
            assertThat(reading.blocked).hasSize(1);
        }
    }

    @Property(tries = 200, seed = "12")
    void aTablesHistoryLeavesTheGraphOfItsLastRows(@ForAll long seed) {
        Random random = new Random(seed);
        boolean maxwell = random.nextBoolean();
        Reading reading = Reading.with(random.nextBoolean() ? "--deletions" : "--edge-key id");
        EdgeRecordParser<String> parser = new EdgeRecordParser<>(
                "kafka:t", IdType.TEXT, reading.options(), Blocklist.of(IdType.TEXT, List.of()), null, reading);
        EdgeBatch<String> batch = IdType.TEXT.newBatch();
        Map<Integer, Integer> table = new HashMap<>();
        for (int step = 0; step < 60; step++) {
            int id = random.nextInt(8);
            Integer now = table.containsKey(id) && random.nextInt(3) == 0 ? null : Integer.valueOf(random.nextInt(4));
            Integer was = now == null ? table.remove(id) : table.put(id, now);
            byte[] key = json("{'id':" + id + "}").getBytes(UTF_8);
            byte[] value = json(maxwell ? maxwell(id, was, now) : debezium(id, was, now))
                    .getBytes(UTF_8);
            parser.parse(key, value, 0, step, 5, batch);
            if (now == null) {
                parser.parse(key, null, 0, step, 5, batch);
            }
        }
        assertThat(reading.rejects).isEmpty();
        try (Connectivity<String> graph = Connectivity.text().deletions().build()) {
            graph.bulkUpdate(batch);
            assertThat(graph.stats().edges()).isEqualTo(table.size());
            table.forEach((id, card) ->
                    assertThat(graph.connected("user" + id, "card" + card)).isTrue());
        }
    }

    private static String debezium(int id, Integer was, Integer now) {
        String op = was == null ? "c" : now == null ? "d" : "u";
        return "{'before':" + row(id, was) + ",'after':" + row(id, now) + ",'op':'" + op + "'}";
    }

    private static String maxwell(int id, Integer was, Integer now) {
        String type = was == null ? "insert" : now == null ? "delete" : "update";
        String old = was == null || now == null
                ? ""
                : was.equals(now) ? ",'old':{'n':1}" : ",'old':{'dst':'card" + was + "'}";
        return "{'type':'" + type + "','data':" + row(id, now == null ? was : now) + old + "}";
    }

    private static String row(int id, Integer card) {
        return card == null ? "null" : "{'id':" + id + ",'src':'user" + id + "','dst':'card" + card + "'}";
    }

    @Test
    void onlyARowsOwnFlagSaysThatItIsDeleted() {
        Changes.assertGives("--deletions", "{'src':'a','dst':'b','referrer':{'deleted':true}}", "a~b");
        Changes.assertGives("--deletions", "{'data':{'src':'a','dst':'b','deleted':'Y'}}", "DELETE a~b");
    }
}
