package io.tributary.formats.edges;

import static io.tributary.formats.testing.Reading.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tributary.core.Blocklist;
import io.tributary.core.EdgeBatch;
import io.tributary.core.IdType;
import io.tributary.formats.testing.Reading;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TombstonesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            --edge-key id                            | {'id':7}                                    | DELETE #7
            --edge-key after.id                      | {'schema':{'type':'struct'},'payload':{'id':'7'}} | DELETE #7
            --edge-key payload.after.id              | {'payload':{'id':7}}                        | DELETE #7
            --edge-key id                            | {'schema':{'type':'int32'},'payload':7}     | DELETE #7
            --edge-key id                            | 7                                           | DELETE #7
            --edge-key 1                             | '7'                                         | DELETE #7
            --edge-key id                            | a,b                                         | DELETE #a,b
            --edge-key id                            | {0f8fad5b-d9cb}                             | DELETE #{0f8fad5b-d9cb}
            --deletions                              | a,b                                         | DELETE a~b
            --window --columns 2,3                   | a;b                                         | DELETE a~b
            --deletions --separator :                | a:b                                         | DELETE a~b
            --deletions --int64                      | [1,2]                                       | DELETE 1~2
            --deletions                              | {'src':'a','dst':'b'}                       | DELETE a~b
            --deletions                              | {'schema':{},'payload':{'from':1,'to':2}}   | DELETE 1~2
            --window --columns after.x,after.y,ts_ms | {'y':2,'x':1}                               | DELETE 1~2
            """)
    void theKeySaysWhatGoes(String options, String key, String entry) {
        assertThat(Reading.with(options).keyedRecord(json(key), null).clean()).containsExactly(entry);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            --timed             | a,b                    | --deletions
            --deletions         |                        | --edge-key
            --edge-key @key     |                        | without a key
            --deletions         | 7                      | pass --edge-key
            --deletions         | a,b,c                  | pass --edge-key
            --deletions         | {'src':1,'dst':null}   | pass --edge-key
            --deletions         | {'id':                 | pass --edge-key
            --deletions --int64 | a,b                    | pass --edge-key
            --edge-key id       | {'other':7}            | no key in "id"
            --edge-key id       | a\1b                   | not one line of text
            """)
    void anyOtherIsBad(String options, String key, String reason) {
        Reading reading = Reading.with(options).keyedRecord(json(key), null);
        assertThat(reading.records).isEmpty();
        assertThat(reading.reason()).contains("tombstone", reason);
    }

    @Test
    void thoseThatFollowDebeziumsDeletesArePassedOverWithOneWarning() {
        Reading reading = Reading.with("--deletions");
        EdgeRecordParser<String> parser = new EdgeRecordParser<>(
                "kafka:t", IdType.TEXT, reading.options(), Blocklist.of(IdType.TEXT, List.of()), null, reading);
        EdgeBatch<String> batch = IdType.TEXT.newBatch();
        for (String key : List.of("{'id':1}", "{'payload':{'id':2}}", "{'tenant_id':1,'link_id':2}")) {
            parser.parse(json(key).getBytes(UTF_8), null, 0, 0, 5, batch);
        }
        assertThat(batch.size()).isZero();
        assertThat(reading.rejects).isEmpty();
        assertThat(reading.warnings)
                .singleElement()
                .asString()
                .startsWith("kafka:t: ")
                .contains("--edge-key");
    }
}
