package io.tributary.formats.inspect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tributary.core.Blocklist;
import io.tributary.core.EdgeBatch;
import io.tributary.core.IdType;
import io.tributary.formats.BadInputException;
import io.tributary.formats.edges.EdgeRecordParser;
import io.tributary.formats.testing.Reading;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files that are easy to misread. Two slashes stand for a line break, and apostrophes for double quotes. */
class QuietWrongAnswersTest {
    private static Reading read(String options, String text) {
        return Reading.with(options == null ? "" : options)
                .edges(Reading.json(text).replace("//", "\n").replace("~", "\t"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', quoteCharacter = '`', textBlock = """
            ann,likes,tea//bob,likes,jam//cy,owns,van//dee,likes,rye//     § --columns 1,3
            7 cites 9//8 cites 11//10 cites 12//                           § --columns 1,3
            ann,paid,100//bob,paid,101//cy,paid,102//                      § --columns 1,3
            New York Boston//San Diego Denver//Los Angeles Boston//        § --separator
            {'nodes':[{'id':1},{'id':2}],'links':[{'source':0,'target':1}]} § by position
            Ann Lee Bob Ray//Cy Fox Dee Orr//                              § --separator
            Ann Lee x1//Cy Fox x2//Dee Orr x3//                            § --separator
            1 2 2 3 7 8 9 10                                               § one line
            a,b,b,c,d,e//                                                  § one line
            request_id,user_id,path//r1,u1,/a//r2,u1,/b//                  § id of the row itself
            {'eventId':1,'userId':'a','ctx':{'device_id':'x'}}             § --link
            {'tenant_id':1,'user_id':'a','p':{'anon_id':'x'}}//{'tenant_id':1,'user_id':'b','p':{'anon_id':'y'}} § few values
            shop_id,user_id,email//9,a,a@x//9,b,b@x//9,c,c@x//             § few values
            (a,b),c//(d,e),f//                                             § cut at its separator
            %7,a//%8,b//                                                   § every row was passed over
            4//1 2//2 3//                                                  § count
            /* a */ strict graph{ a -- b }                                 § Graphviz
            % x//digraph 'G 1' {//a -> b//}                                § Graphviz
            @prefix ex: <urn:x> .//ex:a ex:p ex:b .                        § Turtle
            {'nodes':[{'id':'a'},{'id':'b'}],'links':[{'source':0,'target':1}]} § by position
            {'nodes':[{'id':'a'}],'links':[{'source':'a','target':'b'}     § not valid JSON
            """)
    void aReadingThatNoOneCouldHaveMeantIsRefused(String text, String words) {
        assertThatThrownBy(() -> read("", text))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', quoteCharacter = '`', textBlock = """
            a_id,b_id,similarity//x,y,0.9//y,z,0.02//                   § --at-least similarity=
            src,dst,score//x,y,1e-05//                                  § --at-least score=
            src,dst,is_match//x,y,True//y,z,False//                     § --only is_match=
            src,dst,label//x,y,1//y,z,0//                               § --only label=
            x,y,match//y,z,non-match//y,w,match//                       § --only 3=
            {'src':1,'dst':2,'review':{'outcome':'no match'}}           § --only review.outcome=
            ltable_id,rtable_id//1,2//2,7//                             § --link left=ltable_id,right=rtable_id
            user_id,item_id//1,20//2,21//                               § --link
            src_type,src,dst_type,dst//user,1,card,1//                  § --columns src_type+src,dst_type+dst
            user_id,device_id,rec_id_1//a,b,c//                         § may hold ids too
            id,type//a,person//b,person//                               § table of nodes
            src,dst//a,'[b, c]'//                                       § looks like a list
            src,dst//a,b|c//c,d//                                       § looks like a list
            a,b,c//d,e,f//                                              § --link 'id=*'
            [[1,2],[3,4,5]]                                             § --link 'id=*'
            acme,ann,bob//acme,cy,dee//acme,eve,fay//                   § may be an id
            Earth,Moon//HD01,HD02//HD11,HD12//HD21,HD22//               § read as a record
            src,dst,note//a,b,'x//c,d,y//e,f,z'//                       § lines 2 to 4
            src,dst//a,b//#7,c//                                        § on line 3
            src,dst,w//a,b,1//c,d                                       § in:3: the file ends
            aaaaaaaa,bbbbbbbb//cccccccc,dddddddd//eeeeeeee,ffffffff//gggggggg,hhh § in:4: the file ends
            9 2//1 2//3 4//                                             § count of vertices
            +--+--+//|src|dst|//+--+--+//|a|b|//+--+--+//only showing top 1 row § leaves rows out
            +--+--+//|src|dst|//+--+--+//|a|01234567890123456...|//+--+--+ § truncate=False
            <a> <p> <b> .//<a> <q> <c> .                                § --only predicate=
            """)
    void aReadingThatMayNotBeMeantIsKeptWithAWarning(String text, String words) {
        Reading reading = read("", text);
        assertThat(reading.clean()).isNotEmpty();
        assertThat(reading.warnings).singleElement().asString().contains(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', quoteCharacter = '`', textBlock = """
            § user_id,team_id//a,t//b,t//c,t//                            § a~t b~t c~t
            § user_id,friend_id//1,2//2,3//                               § 1~2 2~3
            § src,dst,score//a,b,0.9//b,c,17//                            § a~b b~c
            § a b knows//c d knows//e f likes//                           § a~b c~d e~f
            § 1 2 5//2 3 1//3 4 2//                                       § 1~2 2~3 3~4
            § src,dst//'Lee, Ann',auth0|7//                               § Lee,_Ann~auth0|7
            § src,dst,note//a,b,'two//lines'//                            § a~b
            § src,dst//a,b//c,d                                           § a~b c~d
            § network_userid,user_id//a,b//                               § a~b
            § idOld,idNew//a,b//                                          § a~b
            § X1,X2//ann,bob//                                            § ann~bob
            § message_id,reply_to_id,text//m1,m0,hi//m2,m0,hi//           § m1~m0 m2~m0
            § employee_id,supervisor_id//2,1//3,1//                       § 2~1 3~1
            § a|b|{'w':1}//b|c|{'w':1}//                                  § a~b b~c
            § Edge(1,2,0)//Edge(3,4,0)//                                  § 1~2 3~4
            § ┌─┬─┐//│ src ┆ dst │//│ --- ┆ --- │//│ i64 ┆ i64 │//╞═╪═╡//│ 1 ┆ 2 │ § 1~2
            § first,second//crm/a,shop/1//crm/b,shop/2//crm/c,shop/3      § crm/a~shop/1 crm/b~shop/2 crm/c~shop/3
            § 0,1,2//a,b,7//c,d,8//                                       § a~b c~d
            § 0,1//1,2//                                                  § 0~1 1~2
            § src,dst//\u00A0a ,b\u202F//'c\u00A0',d//                    § a~b c\u00A0~d
            § src,dst//'a \\'b\\'',c//'d\\',e//'5\\'',f//                 § a_'b'~c d\\~e 5'~f
            § {'src':1,'dst':2,'w':NaN,'v':-Infinity}                     § 1~2
            § {'src':{'$numberLong':'1'},'dst':{'string':'b'}}            § 1~b
            § {'offset':1,'value':'{\\'src\\':1,\\'dst\\':2}'}            § 1~2
            --columns src.$oid,dst.$oid § {'src':{'$oid':'a'},'dst':{'$oid':'b'}} § a~b
            --link u,d § {'u':{'$oid':'a'},'d':'b','data':'{\\'cut'}      § u:a~d:b
            --int64 § 1.0,2.00//1.2345678E7,-4.0//                        § 1~2 12345678~-4
            --no-comments § #1,a//%2,b//                                  § #1~a %2~b
            --columns 1,2 § Ann Lee Bob Ray//Cy Fox Dee Orr//             § Ann~Lee Cy~Fox
            § 4//0 1//1 2//                                               § 0 1 2 3 0~1 1~2
            § 3//2//1 3//1 2//                                            § 1 2 3 1~3 1~2
            § a\u0001b\u0001x\u0002y//c d\u0001e\u0001x\u0002y//          § a~b c_d~e
            § mysql> select 1;//+---+---+//| src | dst |//+---+---+//| a b | #c |//+---+---+//1 row in set (0.0 sec) § a_b~#c
            § | src | dst |//|:---|---:|//| a | b |//                     § a~b
            § +--+--+//| e.src | e.dst |//+--+--+//| a | b |//+--+--+     § a~b
            § ┌──┬──┐//│ src │ dst │//│ varchar │ int64 │//├──┼──┤//│ é │ 7 │//└──┴──┘ § é~7
            § src   dst//----- ---//é b   c////(1 rows affected)//        § é_b~c
            § OK//a~b//c~d//Time taken: 0.1 seconds, Fetched: 2 row(s)//  § a~b c~d
            § ('a, x', u'b')//('c', 'd')//                                § a,_x~b c~d
            § Row(w=1, src='a', dst='b')//                                § a~b
            § (0, 0) (0, 1) {}//                                          § (0,_0)~(0,_1)
            § CreateTime:5~{'id':1}~{'src':1,'dst':2}//Processed a total of 1 messages § 1~2
            § k1:{'src':1,'dst':2}//                                      § 1~2
            § a~b~{'w':1}//                                               § a~b
            § <a> <p> _:b .//<c> <name> 'C D'@en .//                      § <a>~_:b <c>
            --only predicate=p § <a> <p> <b> .//<a> <q> <c> <g> .         § <a>~<b> <a> <c>
            --name x.sif § a pp b c//d//                                  § a~b a~c d
            § 4 2//2//1 3//2////                                          § 1~2 2~3 3 4
            § 3 3 011//5 2 9 3 9//5 1 9 3 9//5 1 9 2 9//                  § 1~2 1~3 2~3 3
            § {'graph':{},'nodes':[{'name':'x'},{},{}],//'links':[{'source':0,'target':1,'w':NaN}]} § 0 1 2 0~1
            § {'elements':{'edges':[{'data':{'source':'é','target':'b'}}],'nodes':[{'data':{'id':'c'}}]}} § é~b c
            § {'src':1,'dst':2,'links':[{'source':3,'target':4}]}         § 1~2
            """)
    void aPlainReadingGetsNoWarning(String options, String text, String edges) {
        Reading reading = read(options, text);
        assertThat(reading.clean())
                .containsExactly(Stream.of(Reading.json(edges).split(" "))
                        .map(edge -> edge.replaceAll("_(?!:)", " "))
                        .toArray(String[]::new));
        assertThat(reading.warnings).isEmpty();
    }

    @Test
    void aLowScoreIsSeenHoweverLateItComes() {
        Reading reading =
                Reading.plain().edges("src,dst,match_probability\n" + "a,b,0.93\n".repeat(5000) + "a,c,0.001\n");
        assertThat(reading.warnings).singleElement().asString().contains("0.001", "--at-least");
    }

    @Test
    void aGraphInOneObjectMayBeLargerThanARecord() {
        String links = IntStream.range(0, 50_000)
                .mapToObj(i -> "{\"source\":" + i + ",\"target\":\"x\"}")
                .collect(Collectors.joining(",\n"));
        Reading reading = Reading.plain().edges("{\"links\":[\n" + links + ",\n{\"source\":1}]}");
        assertThat(reading.records).hasSize(50_000);
        assertThat(reading.messages()).singleElement().asString().startsWith("in:50002:");
    }

    @Test
    void aTopicIsWarnedOfWhatRefusesAFile() {
        Reading findings = Reading.plain();
        EdgeRecordParser<String> parser = new EdgeRecordParser<>(
                "kafka:t", IdType.TEXT, findings.options(), Blocklist.of(IdType.TEXT, List.of()), null, findings);
        EdgeBatch<String> batch = IdType.TEXT.newBatch();
        for (int i = 0; i < 10; i++) {
            byte[] value = Reading.json("{'team_id':1,'distinct_id':'u" + i + "','p':{'anon_id':'a'}}")
                    .getBytes(UTF_8);
            parser.parse(null, value, 0, i, 0, batch);
            parser.report();
        }
        assertThat(batch.size()).isEqualTo(10);
        assertThat(findings.warnings).singleElement().asString().contains("team_id", "--link");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', textBlock = """
            --name d/part-1                  § d/part-0     § id,src,dst//1,a,b § 2,b,c      § b~c
            --name d/part-1 --header         § d/part-0     § id,src,dst//1,a,b § 2,b,c      § b~c
            --name d/part-1                  § d/part-0     § id,src,dst//1,a,b § dst,src,x//b,c,1 § c~b
            --name d/part-1                  § d/part-0     § id,src,dst//1,a,b § b,c        § b~c
            --name d/a.csv --columns x,y     § d/header.csv § w,y,x             § 1,b,c      § c~b
            --name d/header.csv              § d/a.csv      § a,b               § foo,bar    §
            --name d/part-1 --link u,email   § d/part-0     § u,email,via//a,a@x,web § b,b@x,email § u:b~email:b@x
            --name d/tree.csv                § d/links.csv  § from,to//1,2      § id,parent_id//2,3 § 2~3
            --name d/b.csv                   § d/a.csv      § t,src,dst//17,0,1 § 20,21,0.5  § 20~21
            --name d/accounts.csv            § d/links.csv  § from,to//1,2      § id,name//1,ann § 1
            --name d/nodes.csv --columns a,b § d/links.csv  § a,b//1,2          § name,p:ID//ann,1 § 1
            """)
    void theFilesOfADirectoryAreReadInTheLightOfEachOther(
            String options, String otherName, String other, String text, String entries) {
        Reading reading = Reading.with(options)
                .beside(otherName, other.replace("//", "\n"))
                .edges(text.replace("//", "\n") + "\n");
        assertThat(String.join(" ", reading.clean())).isEqualTo(entries == null ? "" : entries);
    }
}
