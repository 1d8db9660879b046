package io.tributary.formats.edges;

import static io.tributary.formats.testing.Changes.assertBad;
import static io.tributary.formats.testing.Changes.assertGives;
import static io.tributary.formats.testing.Changes.bothWays;
import static io.tributary.formats.testing.Reading.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import io.tributary.core.Blocklist;
import io.tributary.core.EdgeBatch;
import io.tributary.core.IdType;
import io.tributary.formats.BadInputException;
import io.tributary.formats.testing.Reading;
import java.lang.management.ManagementFactory;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Flat records that say what they do. */
class OperationsTest {
    @ParameterizedTest
    @ValueSource(strings = {"", "insert", "ADD", "+", "+I", "+u", "c", "R"})
    void insertsNeedNoOption(String op) {
        for (String options : List.of("", "--deletions")) {
            assertGives(options, "{'op':'" + op + "','src':'a','dst':'b'}", "a~b");
            assertGives(options, "op,src,dst//" + op + ",a,b", "a~b");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"delete", "Remove", "-", "-D", "-u", "d", "DELETED"})
    void deletesNeedTheOption(String op) {
        for (String text : List.of("{'op':'" + op + "','src':'a','dst':'b'}", "op,src,dst//" + op + ",a,b")) {
            assertGives("--deletions", text, "DELETE a~b");
            assertBad("", text, "deletion", "--deletions");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--deletions",
                "--window",
                "--edge-key id",
                "--deletions --columns x,y",
                "--window --columns 1,2,3"
            })
    void operationsOnAVertexNeedNothingElse(String options) {
        String entries = "ERASE a; BLOCK b; UNBLOCK b; DELETE c";
        assertGives(options, "op,vertex//erase,a//BLOCK,b//unblock,b//delete,c", entries);
        assertGives(
                options,
                "{'op':'erase','vertex':'a'}//{'op':'block','vertex':'b'}//{'op':'unblock','vertex':'b'}"
                        + "//{'op':'delete','vertex':'c'}",
                entries);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'op':'erase','vertex':'a'}
            {'op':'block','vertex':'a'}
            {'op':'unblock','vertex':'a'}
            op,vertex//erase,a
            {'action':'erase','vertex':'a'}
            {'op':'update','src':'a','dst':'b'}
            operation,src,dst//UPDATE,a,b
            change_type,src,dst//-,a,b
            {'op':'t'}
            {'action':'truncate','src':'a','dst':'b'}
            src,dst,_fivetran_deleted//a,b,TRUE
            src,dst,_loader_deleted_at//a,b,2026-03-04
            src,dst,_cdc_operation//a,b,D
            """)
    void withoutDeletionsNothingThatTakesOutIsAdded(String text) {
        assertBad("", text, "deletion", "--deletions");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'op':'login','src':'a','dst':'b'}
            {'type':'delete','src':'a','dst':'b'}
            {'type':'block','data':{'src':'a','dst':'b'}}
            action,src,dst//update,a,b
            action,src,dst//block,a,b
            action,src,dst//-,a,b
            operation,src,dst//block,a,b
            src,dst,deleted_at//a,b,2026-03-04
            src,dst,_deleted,_deleted_at//a,b,false,\\N
            {'src':'a','dst':'b','before':{'n':1},'after':{'n':2}}
            {'src':'a','dst':'b','payload':'{\\'op\\':\\'delete\\'}'}
            """)
    void theNameOfAnEventIsNoOperation(String text) {
        assertGives("", text, "a~b");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            --deletions                     | action,src,dst//login,a,b//update,a,c//remove,a,b    | a~b; a~c; DELETE a~b
            --deletions                     | src,dst,_x_deleted//a,b,false//a,b,t                 | a~b; DELETE a~b
            --deletions                     | src,dst,_x_deleted_at//a,b,//a,c,NULL//a,b,2026-03-04 | a~b; a~c; DELETE a~b
            --deletions                     | {'op':'u','src':1,'dst':2,'__deleted':'true'}        | DELETE 1~2
            --deletions                     | {'_cdc_operation':'DELETE','src':1,'dst':2}          | DELETE 1~2
            --deletions                     | _change_type,src,dst//update_preimage,a,b//update_postimage,a,c | DELETE a~b; a~c
            --deletions --int64             | op,src,dst//d,07,-2                                  | DELETE 7~-2
            --deletions --columns x,y       | op,x,y,vertex//,a,b,//erase,,,a//,,,c//d,,,c         | a~b; ERASE a; c; DELETE c
            --deletions --op-column what    | what,foo,bar//add,a,b//remove,a,b                    | a~b; DELETE a~b
            --deletions --op-column what    | what,vertex//erase,a                                 | ERASE a
            --deletions --op-column m.kind  | {'m':{'kind':'d'},'op':'login','src':1,'dst':2}      | DELETE 1~2
            --deletions --op-column 1       | +,a,b//-,a,b                                         | a~b; DELETE a~b
            --deletions --op-column 2       | a + b//a - b                                         | a~b; DELETE a~b
            --deletions --op-column 3       | ['a','b','delete']                                   | DELETE a~b
            --deletions --columns 1,2       | add,sum,3                                            | add~sum
            --deletions --block-id a        | op,src,dst,vertex//d,a,b,//erase,,,a                 | DELETE a~b; ERASE a
            """)
    void anOperationIsFoundWhereverItStands(String options, String text, String entries) {
        assertGives(options, text, entries);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            --deletions                  | {'op':'login','src':1,'dst':2}                 | "login" is unknown
            --deletions --op-column what | what,src,dst//upsert,a,b                       | "upsert" is unknown
            --deletions                  | {'op':'erase','src':1,'dst':2}                 | erase needs a "vertex"
            --deletions                  | {'op':'block','vertex':''}                     | the vertex is empty
            --deletions                  | {'op':'delete','src':1,'dst':null}             | --edge-key
            --deletions                  | {'op':'update','src':1,'dst':2}                | --edge-key
            --deletions --int64          | {'op':'delete','src':1,'dst':'x'}              | not a whole number
            --deletions                  | action,src,dst//block,a,b                      | --op-column
            --deletions                  | action,src,dst//-,a,b                          | --op-column
            --deletions                  | action,src,dst//truncate,a,b                   | --op-column
            --deletions                  | op,action,src,dst//add,delete,a,b              | but the operation is insert
            --deletions --op-column what | what,op,src,dst//add,delete,a,b                | but the operation is insert
            --deletions                  | delete,a,b                                     | --op-column 1
            --deletions                  | a,b,-D                                         | --op-column 3
            --op-column what             | what,src,dst//delete,a,b                       | --deletions
            """)
    void whatCannotBeDoneIsNamed(String options, String text, String reason) {
        assertBad(options, text, reason);
    }

    @Test
    void anOpColumnThatIsNotThereGetsOneWarning() {
        for (Reading reading : bothWays("--deletions --op-column knid", "op,src,dst//,a,b//d,a,b")) {
            assertThat(reading.clean()).containsExactly("a~b", "DELETE a~b");
            assertThat(reading.warnings).singleElement().asString().contains("--op-column", "knid");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"{'before':null,'after':null,'op':'t'}", "{'payload':{'op':'TRUNCATE'}}"})
    void aTruncationEndsTheRun(String record) {
        assertThatThrownBy(() -> Reading.with("--deletions").edges("\n" + json(record)))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("in:2: ")
                .hasMessageContaining("truncation");
        assertThatThrownBy(() -> Reading.with("--edge-key @key").edgeRecords(json(record)))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("kafka:t:2@40: ")
                .hasMessageContaining("truncation");
    }

    @Test
    void aDynamicKonectNetworkLosesEdges() {
        String file = "% sym dynamic\n1 2 +1 10\n1 2 -1 11\n";
        assertThat(Reading.with("--window").edges(file).clean()).containsExactly("1~2@10000", "DELETE 1~2");
        assertThat(Reading.plain().edges(file).reason()).contains("--deletions");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            --deletions                 | {'op':'delete','src':'alice','dst':7}
            --deletions                 | op,src,dst//delete,alice,bob
            --deletions --op-column 1   | -,alice,bob
            --edge-key id               | {'id':'a longer key','src':'alice','dst':7}
            --edge-key id --int64       | {'op':'d','id':7}
            --edge-key @key             | alice,bob
            --window --max-future P1D   | alice,bob,1700000000000
            """)
    void aFlatChangeIsReadWithoutAllocation(String options, String text) {
        IdType<?> type = options.contains("--int64") ? IdType.INT64 : IdType.TEXT;
        assertNoAllocation(type, Reading.with(options), text);
    }

    private static <V> void assertNoAllocation(IdType<V> type, Reading reading, String text) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        EdgeRecordParser<V> parser = new EdgeRecordParser<>(
                "kafka:t", type, reading.options(), Blocklist.of(type, List.of()), null, reading);
        EdgeBatch<V> batch = type.newBatch();
        byte[] key = {1, 2};
        byte[] value = json(text).replace("//", "\n").getBytes(UTF_8);
        int records = 50_000;
        for (int inspected = 0; inspected < 200; inspected++) {
            parser.parse(key, value, 0, 0, 5, batch);
        }
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int i = 0; i < records; i++) {
            batch.clear();
            parser.parse(key, value, 0, i, 5, batch);
        }
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(records);
        assertThat(batch.size()).isOne();
    }
}
