package io.tributary.formats.edges;

import static io.tributary.formats.testing.Changes.assertBad;
import static io.tributary.formats.testing.Changes.assertGives;
import static io.tributary.formats.testing.Changes.bothWays;
import static io.tributary.formats.testing.Reading.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tributary.formats.BadInputException;
import io.tributary.formats.testing.Reading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EdgeKeysTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            id        | {'id':7,'src':1,'dst':2}//{'id':'7','src':1,'dst':3}//{'op':'d','id':7}   | 1~2 #7; 1~3 #7; DELETE #7
            ID        | op,id,src,dst//,k,a,b//update,k,a,c//delete,k,,                           | a~b #k; a~c #k; DELETE #k
            id        | op,id//delete,k                                                           | DELETE #k
            ref       | ref,foo,bar//k,a,b                                                        | a~b #k
            link_id   | link_id,user_id,card_id//k,a,b                                            | a~b #k
            link_id   | {'link_id':'k','user_id':'a','card_id':'b'}                               | a~b #k
            card_id   | {'user_id':'a','card_id':'b'}                                             | a~b #b
            src       | src,dst,shop//a,b,c                                                       | a~b #a
            1         | k,a,b                                                                     | a~b #k
            3         | a,b,k                                                                     | a~b #k
            1 --op-column 2 | k,add,a,b//k,delete                                                 | a~b #k; DELETE #k
            meta.row  | {'meta':{'row':7},'src':1,'dst':2}                                        | 1~2 #7
            id        | {'id':'event','data':{'id':7,'src':1,'dst':2}}                            | 1~2 #7
            id --columns l.x,l.y | {'l':{'id':7,'x':1,'y':2}}//{'op':'d','l':{'id':7}}            | 1~2 #7; DELETE #7
            after.id  | {'op':'d','before':{'id':7},'after':null}                                 | DELETE #7
            after.id  | {'payload':{'op':'c','after':{'id':7,'u':1,'v':2}}}                       | 1~2 #7
            id        | {'before':{'id':6},'after':{'id':7,'u':1,'v':2},'op':'u'}                 | DELETE #6; 1~2 #7
            id        | {'type':'update','data':{'id':7,'u':1,'v':2},'old':{'id':6}}              | DELETE #6; 1~2 #7
            id        | {'type':'update','data':{'id':7,'u':1,'v':2},'old':{'v':3}}               | 1~2 #7
            id        | id,src,dst,_x_deleted//k,,,true                                           | DELETE #k
            id        | {'vertex':'a'}//{'id':7,'vertex':'b'}//{'op':'erase','id':7,'vertex':'b'} | a; b #7; ERASE b
            row_id    | row_id,vertex//k,a                                                        | a #k
            """)
    void aRowHasItsKey(String key, String text, String entries) {
        assertGives("--edge-key " + key, text, entries);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'src':1,'dst':2}
            {'id':null,'src':1,'dst':2}
            {'id':{'n':1},'src':1,'dst':2}
            {'op':'delete','src':1,'dst':2}
            id,src,dst//,a,b
            id,src,dst//\\N,a,b
            a,b
            """)
    void anEdgeWithoutASoundKeyIsBad(String text) {
        assertBad("--edge-key id", text, "--edge-key");
    }

    @Test
    void aKeyHasTheLimitOfAnId() {
        String key = "k".repeat(4096);
        assertGives("--edge-key id", "id,src,dst//" + key + ",a,b", "a~b #" + key);
        assertBad("--edge-key id", "id,src,dst//k" + key + ",a,b", "4 KiB");
        assertThat(Reading.with("--edge-key @key").keyedRecord("k" + key, "a,b").reason())
                .contains("4 KiB");
    }

    @Test
    void aKeyThatMayBeAnEndIsNotGuessedAt() {
        assertThatThrownBy(() -> Reading.with("--edge-key link_id").edges("link_id,user_id,email\nk,a,b\n"))
                .hasMessageContainingAll("the key is also an end", "--columns");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'id':7,'src':1,'dst':null}",
                "{'id':7,'src':'','dst':2}",
                "id,src,dst//7,a,",
                "id,src,dst//7,\\N,b"
            })
    void aRowThatHasLostAnEndIsBadAndReleasesItsKey(String text) {
        for (Reading reading : bothWays("--edge-key id", text)) {
            assertThat(reading.records).containsExactly("DELETE #7");
            assertThat(reading.reason()).matches("(src|dst) is (null|empty)");
        }
    }

    @Test
    void aRowThatIsMalformedKeepsItsKey() {
        assertBad("--edge-key id", "id,src,dst//7,a", "dst is missing");
        assertBad("--edge-key id", "{'id':7,'src':1}", "cannot tell the two ends");
        assertBad("--edge-key id --int64", "{'before':{'id':6},'after':{'id':7,'u':1,'v':'x'}}", "whole number");
    }

    @Test
    void aRowWithABlockedIdStillReplacesWhatItsKeyHeld() {
        for (Reading reading : bothWays("--edge-key id --block-id b --window", "id,src,dst,ts//7,a,b,1")) {
            assertThat(reading.clean()).containsExactly("DELETE a~b #7");
            assertThat(reading.blocked).hasSize(1);
        }
    }

    @Test
    void theKeyOfARecordIsThatOfItsRow() {
        Reading reading = Reading.with("--edge-key @key")
                .keyedRecord("k", "a,b")
                .keyedRecord("k", json("{'op':'u','before':null,'after':{'src':1,'dst':2}}"))
                .keyedRecord("k", json("{'op':'delete'}"))
                .keyedRecord("k", "op,vertex\nerase,a\nerase,b")
                .keyedRecord(null, "vertex,op\nc,\nd,")
                .keyedRecord("{k", null);
        assertThat(reading.clean())
                .containsExactly("a~b #k", "1~2 #k", "DELETE #k", "ERASE a", "ERASE b", "c", "d", "DELETE #{k");
        assertThat(reading.keyedRecord(null, "a,b").reason()).contains("no key", "--edge-key");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a,b\nc,d", "a,junk\nc,d", "a,\nc\ne,f", "[[1,2],[3,4]]"})
    void severalEdgesUnderOneKeyAreBadAsAWhole(String value) {
        Reading reading = Reading.with("--edge-key @key --block-id junk").keyedRecord("k", value);
        assertThat(reading.records).isEmpty();
        assertThat(reading.blocked).isEmpty();
        assertThat(reading.reason()).contains("@key", "only one edge");
    }

    @Test
    void aFileHasNoRecordKey() {
        assertThatThrownBy(() -> Reading.with("--edge-key @key").edges("a,b\n"))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("in: --edge-key @key");
    }
}
