package io.tributary.formats.edges;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tributary.formats.testing.Changes;
import io.tributary.formats.testing.Reading;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EventsTest {
    private static final String SEGMENT =
            "--link userId,traits.email,context.traits.email,anonymousId --lower-case email";

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        {'userId':7,'traits':{'email':'Ann@X'},'anonymousId':'7'}                 | userId:7~email:ann@x; userId:7~anonymousId:7
        {'anonymousId':'a','userId':null,'context':{'traits':{'email':'ÉA'}}}     | email:éa~anonymousId:a
        {'anonymousId':'a','userId':''}                                           | anonymousId:a
        {'traits':{'email':'a'},'context':{'traits':{'email':'A'}}}               | email:a
        {'traits':{'email':['a',null,'b',['c']]},'userId':'u'}                    | userId:u~email:a; userId:u~email:b; userId:u~email:c
        {'traits':[{'email':'a'},{'email':'b'}]}                                  | email:a~email:b
        {'userId':'\\u00e9','action':'delete','properties':{'deleted':true,'op':'d'}} | userId:é
        {'op':'c','after':{'userId':'u','anonymousId':'a'}}                       | userId:u~anonymousId:a
        {'payload':{'after':'{\\'userId\\':\\'u\\'}'}}                            | userId:u
        {'vertex':'email:A'}                                                      | email:a
        {'vertex':'email:a','component':'userId:7','size':2}                      | email:a~userId:7
        note,anonymousId,userId//x,a,u//x,b,//x,,\\N2                             | userId:u~anonymousId:a; anonymousId:b; userId:\\N2
        """)
    void anEventLinksItsIdsInTheOrderListed(String text, String entries) {
        Changes.assertGives(SEGMENT, text, entries);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        --link id=distinct_id,id=properties.$anon  | {'distinct_id':'b','properties':{'$anon':'a'}} | id:b~id:a
        --link user=2,device=1                     | 5,6//7,8                     | user:6~device:5; user:8~device:7
        --link id=*                                | [[1,2,3],[4]]                | id:1~id:2; id:1~id:3; id:4
        --link id=* --no-header                    | 1,2,3//4,5                   | id:1~id:2; id:1~id:3; id:4~id:5
        --link id=* --header                       | a,b//1,2//3                  | id:1~id:2; id:3
        --link a=ids.2,b=ids.1                     | {'ids':[1,2,3]}              | a:2~b:1
        --link u,d --timed                         | {'u':1,'d':2,'timestamp':9}  | u:1~d:2@9000
        --link u,d,e --timed --time-column seen.at | {'u':1,'d':2,'e':3,'ts':1,'seen':{'at':9}} | u:1~d:2@9000; u:1~e:3@9000
        --timed --time-column ts_ms                | {'after':{'src':1,'dst':2},'ts_ms':9} | 1~2@9000
        --link u,d,e --edge-key id                 | {'id':5,'u':1,'d':2,'e':3}   | u:1~d:2 #5; u:1~e:3
        --link u,d --edge-key id                   | {'op':'d','before':{'id':5}} | DELETE #5
        --link u,d,e --deletions                   | {'op':'delete','u':1,'d':2,'e':3} | DELETE u:1~d:2; DELETE u:1~e:3
        --link u,d --deletions | {'op':'d','before':{'u':1,'d':2},'after':null}   | DELETE u:1~d:2
        --link u,d --deletions | {'op':'u','before':{'u':1,'d':2},'after':{'u':1,'d':3}} | DELETE u:1~d:2; u:1~d:3
        --link u,d             | {'op':'u','before':{'u':1,'d':2},'after':{'u':1,'d':2}} | u:1~d:2
        --link u,d --deletions | {'type':'update','data':{'u':1,'d':3},'old':{'d':null}} | DELETE u:1; u:1~d:3
        --link u,d --deletions | u,d,_sdc_deleted_at//1,2,2026                    | DELETE u:1~d:2
        --link u,d --deletions --lower-case u | {'op':'erase','vertex':'u:A'}     | ERASE u:a
        --link u,d --deletions | op,vertex//block,x                               | BLOCK u:x; BLOCK d:x; BLOCK x
        """)
    void itWorksWithOtherOptions(String options, String text, String entries) {
        Changes.assertGives(options, text, entries);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        --link u,d             | {'user':1,'t':{'x':2}}        | no id in any field that --link names; the fields seen are "user", "t", "t.x"
        --link u,d             | {'u':true,'d':2}              | u is neither a number nor a string
        --link u,d             | {'u':{'x':1},'d':2}           | u is neither a number nor a string
        --link u,d             | {'u':1,'d':2                  | not valid JSON
        --link u,d             | {'op':'delete','u':1,'d':2}   | --deletions
        --link u,d             | {'op':'u','before':{'u':1},'after':{'u':2}} | --deletions
        --link u,d --deletions | {'op':'u','before':null,'after':{'u':2}}    | --edge-key
        --link u,d --deletions | {'op':'erase','vertex':'7'}   | has no type
        --link u,d --edge-key k | {'u':1}                      | no key
        """)
    void aBadEventNamesItsCause(String options, String text, String words) {
        Changes.assertBad(options, text, words);
    }

    @ParameterizedTest
    @ValueSource(strings = {"u,d\n1,2\n3,\nTotal: 2\n", "| u | d |\n|---|---|\n| 1 | 2 |\n| 3 | |\nTotal: 2\n"})
    void aStrayLineInATableIsNoEvent(String text) {
        for (String options : new String[] {"--link u,d", "--link u=1,d=2 --header"}) {
            Reading reading = Reading.with(options).edges(text);

            assertThat(reading.records).containsExactly("u:1~d:2", "u:3");
            assertThat(reading.reason()).contains("one field and the header 2");
        }
    }

    @Test
    void theFenceRoundAMarkdownTableIsPassedOver() {
        assertThat(Reading.with("--link u,d")
                        .edges("```\n| u | d |\n|---|---|\n| 1 | 2 |\n```\n")
                        .clean())
                .containsExactly("u:1~d:2");
    }

    @Test
    void anArrayMayHoldAThousandIds() {
        IntFunction<String> event =
                ids -> "{'u':" + IntStream.range(0, ids).boxed().toList() + "}";

        assertThat(Reading.with("--link u")
                        .edges(Reading.json(event.apply(1000)))
                        .clean())
                .hasSize(999);
        Changes.assertBad("--link u", event.apply(1001), "1001 ids", "1,000");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        --block-id null                | {'u':'null','d':'x','e':'y'}        | d:x~e:y
        --block-id null                | {'u':'1','d':'null','e':'null'}     | u:1
        --block-id d:null              | {'u':'null','d':'null'}             | u:null
        --block-id e:X --lower-case e  | {'u':'1','d':'X','e':'x'}           | u:1~d:X
        --block-id null --edge-key k   | {'u':'null','k':1}                  | DELETE #1
        """)
    void aBlockedIdIsDroppedAndTheRestStillLink(String options, String text, String entries) {
        for (Reading reading : Changes.bothWays("--link u,d,e " + options, text)) {
            assertThat(String.join("; ", reading.clean())).isEqualTo(entries);
            assertThat(reading.blocked).hasSize(1);
        }
    }

    @Test
    void aRowThatHasLostItsIdsIsBadAndStillEndsWhatItsKeyHeld() {
        Reading reading = Reading.with("--link u,d --edge-key k").edges("k,u,d\n1,,\n");

        assertThat(reading.records).containsExactly("DELETE #1");
        assertThat(reading.reason()).contains("no id");
    }

    @Test
    void onlyAFieldThatNoFileHasIsMissed() {
        Reading reading =
                Reading.with("--link u,d,mail").edges("u,x\n1,2\n").edges(Reading.json("{'d':1,'t':{'email':2}}"));

        assertThat(reading.missingFields.takeWarning())
                .contains(
                        "no record so far has \"mail\", which --link names; the fields seen are \"u\", \"x\", \"d\", \"t\", \"t.email\"");
        assertThatThrownBy(() -> Reading.with("--link u").edges("src,dst\n1,2\n"))
                .hasMessageContaining("none of the fields that --link names; it has \"src\", \"dst\"");
    }
}
