package io.tributary.formats.row.select;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tributary.flink.Query;
import io.tributary.formats.Condition;
import io.tributary.formats.testing.Changes;
import io.tributary.formats.testing.Reading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SelectionTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            --columns t+a,t+b                  | {'t':'x','a':1,'b':2}                     | x:1~x:2
            --columns a+t,b+t                  | t,a,b//x,1,2                              | 1:x~2:x
            --columns 1+2,3                    | x,1,y                                     | x:1~y
            --columns a+b,c                    | {'a+b':1,'a':2,'b':3,'c':4}               | 1~4
            --columns t+a,b,ts --timed         | {'t':'x','a':1,'b':2,'ts':7}              | x:1~2@7000
            --columns t+a,b --edge-key a       | {'t':'x','a':1,'b':2}                     | x:1~2 #1
            --columns after.t+after.a,after.b --deletions | {'op':'u','before':{'t':'y','a':1,'b':2},'after':{'t':'x','a':1,'b':2}} | DELETE y:1~2; x:1~2
            --columns after.t+after.a,after.b --deletions | {'op':'d','before':{'t':'y','a':1,'b':2},'after':null} | DELETE y:1~2
            --at-least p=0.5                   | src,dst,p//a,b,0.5//c,d,0.49              | a~b; c; d
            --at-least p=0.5                   | src;dst;p//a;b;0,7                        | a~b
            --at-most 3=2                      | a,b,2//c,c,1e1                            | a~b; c
            --only v=yes,sure --at-least p=1   | {'src':1,'dst':2,'v':'sure','p':0}        | 1; 2
            --only v=1                         | {'src':1,'dst':2,'v':1.0}//{'src':3,'dst':4,'v':null} | 1~2; 3; 4
            --only ok=true                     | {'after':{'src':1,'dst':2,'ok':true}}     | 1~2
            --only v=1                         | {'vertex':7}                              | 7
            --at-least p=1 --edge-key k --window | {'k':5,'src':1,'dst':2,'p':0,'ts':3}    | 1@3000 #5; 2@3000
            --at-least p=1 --deletions         | {'op':'d','src':1,'dst':2,'p':0}          | DELETE 1; DELETE 2
            --at-least p=1 --deletions         | {'op':'d','src':1,'dst':2}                | DELETE 1~2
            --at-least p=1 --deletions         | {'op':'u','before':{'src':1,'dst':2,'p':1},'after':{'src':1,'dst':2,'p':0}} | DELETE 1~2; 1; 2
            --at-least p=1 --link u,d          | {'u':1,'d':[2,2],'p':0}//{'u':3,'d':4,'p':1} | u:1; d:2; u:3~d:4
            --only 3=y --link id=*             | a,b,y                                     | id:a~id:b
            """)
    void optionsSayWhatOfARowCounts(String options, String text, String entries) {
        Changes.assertGives(options, text, entries);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            --columns t+a,b        | {'t':null,'a':1,'b':2}       | src is null
            --columns t+a,b        | {'a':1,'b':2}                | --columns names "t"
            --at-least p=1         | {'src':1,'dst':2}            | no "p", which --at-least names
            --at-most p=1          | {'src':1,'dst':2,'p':'high'} | needs a number
            --at-least p=1         | {'op':'u','before':{'src':1,'dst':2,'p':1},'after':{'src':1,'dst':2,'p':0}} | --deletions
            --link id,mail --deletions | {'op':'d','before':{'id':1,'mail':null}} | --edge-key
            --link id,mail --deletions | {'op':'u','before':{'id':1},'after':{'id':1,'mail':'m'}} | --edge-key
            """)
    void aRowThatDoesNotTellIsBad(String options, String text, String words) {
        Changes.assertBad(options, text, words);
    }

    @ParameterizedTest
    @ValueSource(strings = {"p", "=1", "p=", "p=high", "0=1", "p=NaN"})
    void aMalformedConditionNamesItsOption(String given) {
        assertThatThrownBy(() -> Condition.parse(Condition.Kind.AT_LEAST, given))
                .hasMessageStartingWith("--at-least must be FIELD=NUMBER");
    }

    @Test
    void aFileOfWhichNothingPassesGetsAWarning() {
        assertThat(Reading.with("--only v=Yes").edges("src,dst,v\na,b,yes\n").warnings)
                .singleElement()
                .asString()
                .contains("no row passes --only v=Yes");
    }

    @Test
    void queriesHaveTheSameJoinedEnds() {
        assertThat(Reading.with("--columns t+a,t+b").queries("t,a,b\nx,1,2\n").clean())
                .containsExactly(Query.connected("x:1", "x:2").toString());
    }

    @Test
    void aPositionThatNoRowHasIsMissed() {
        assertThat(Reading.with("--link u=1,d=5").edges("1,2\n").missingFields.takeWarning())
                .get()
                .asString()
                .contains("\"5\"");
    }

    @Test
    void aValueThatIsNamedLikeAFieldMakesNoHeader() {
        assertThatThrownBy(() -> Reading.with("--link user,email").edges("b,b@x,email\nc,c@x,web\n"))
                .hasMessageContaining("no header");
    }
}
