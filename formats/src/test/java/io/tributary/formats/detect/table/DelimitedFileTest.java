package io.tributary.formats.detect.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.tributary.formats.BadInputException;
import io.tributary.formats.Reject;
import io.tributary.formats.testing.Reading;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DelimitedFileTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "ann,bob\ncy,dee\n",
                "ann,bob\r\ncy,dee\r\n",
                "ann,bob\rcy,dee\r",
                "ann,bob\ncy,dee",
                "ann,bob\ncy,dee\n\u001a",
                "ann;bob\ncy;dee\n",
                "ann\tbob\ncy\tdee\n",
                "ann|bob\ncy|dee\n",
                "  ann   bob \ncy dee\n",
                "\"ann\",\"bob\"\n\"cy\",dee\n",
                " ann , bob\n \"cy\" ,\tdee\n",
                "\nann,bob\n\n,\n  \n,,,\ncy,dee\n\n",
                "ann,bob,\ncy,dee,\n",
                "ann,bob,0.5,x\ncy,dee,2,y\n",
                "ann;bob;0,5\ncy;dee;1,5\n",
                "ann,bob,1\ncy,dee\n",
                "# made today\nann,bob\n% more\n// and more\ncy,dee\n",
                "ann bob {'weight': 1, 'a': 2}\ncy dee {}\n",
                "sep=;\nsrc;dst\nann;bob\ncy;dee\n",
                "Our links\n\nsrc,dst\nann,bob\ncy,dee\n",
                "Our links,,\nfrom,to,w\nann,bob,1\ncy,dee,1\n",
                ",src,dst\n0,ann,bob\n1,cy,dee\n",
                ",left_side,right_side\n0,ann,bob\n1,cy,dee\n",
                ",0,1\n0,ann,bob\n1,cy,dee\n",
                "\"from\",\"to\"\n\"1\",\"ann\",\"bob\"\n\"2\",\"cy\",\"dee\"\n",
                "SOURCE,Target\nann,bob\ncy,dee\n",
                "u v\nann bob\ncy dee\n",
                "id1|id2\nann|bob\ncy|dee\n",
                "weight,To,From\n1,bob,ann\n2,dee,cy\n",
                "when,user_id,device_id\n1,ann,bob\n2,cy,dee\n",
                "id,source,src,dst\n1,web,ann,bob\n2,app,cy,dee\n",
                "Person.id|Person.id|creationDate\nann|bob|1\ncy|dee|2\n",
                "# w\tFromNodeId\tToNodeId\n1\tann\tbob\n1\tcy\tdee\n",
                "src,dst\nann,bob\n\uFEFFsrc,dst\ncy,dee\n",
                "src,dst,note\nann,bob,\"one\ntwo, \"\"three\"\"\"\ncy,dee,\n"
            })
    void anOrdinaryFileReadsLikeACleanOne(String file) {
        Reading reading = Reading.plain().edges(file);
        assertThat(reading.clean()).containsExactly("ann~bob", "cy~dee");
        assertThat(reading.notes).hasSize(1);
        assertThat(reading.warnings).isEmpty();
    }

    static Stream<Arguments> readings() {
        return Stream.of(
                arguments("", "007,7\n", List.of("007~7")),
                arguments(
                        "--int64",
                        "007,+7\n-9223372036854775808,9223372036854775807\n",
                        List.of("7~7", "-9223372036854775808~9223372036854775807")),
                arguments("", "\"a,b\",\" c \"\n\"#d\",\"e\"\"f\"\n", List.of("a,b~ c ", "#d~e\"f")),
                arguments("", "Ann Lee,Bob Ray\nCy,Bob Ray\n", List.of("Ann Lee~Bob Ray", "Cy~Bob Ray")),
                arguments("", "auth0|1,auth0|2\nauth0|3,x\n", List.of("auth0|1~auth0|2", "auth0|3~x")),
                arguments(
                        "",
                        "[deleted],{0a1b2c3d-1}\n{0a1b2c3d-1},x\n",
                        List.of("[deleted]~{0a1b2c3d-1}", "{0a1b2c3d-1}~x")),
                arguments("", "user1,user2\nuser3,user4\n", List.of("user1~user2", "user3~user4")),
                arguments("", "ann_id,bob_id\ncy_id,dee_id\n", List.of("ann_id~bob_id", "cy_id~dee_id")),
                arguments("", "u,v\nv,w\n", List.of("u~v", "v~w")),
                arguments("", "foo,bar\n1,2\n3,4\n5,6\n", List.of("1~2", "3~4", "5~6")),
                arguments("", "1 2\n3\t4\n", List.of("1~2", "3~4")),
                arguments("", "vertex\nann\n", List.of("ann")),
                arguments("", "", List.of()),
                arguments("", "id1,id2\n", List.of()),
                arguments("--header", "foo,bar\na,b\n", List.of("a~b")),
                arguments("--no-header", "from,to\na,b\n", List.of("from~to", "a~b")),
                arguments("--separator :", "a:b,c\n", List.of("a~b,c")),
                arguments("--columns 3,1", "a,x,b\n", List.of("b~a")),
                arguments("--columns 1,3", "a -> b\n", List.of("a~b")),
                arguments("--columns Mail,tel", "x,tel,mail\n1,a,b\n", List.of("b~a")),
                arguments("--timed", "a b 1.5\n", List.of("a~b@1500")),
                arguments("--timed", "ts,src,dst\n1970-01-01 00:00:01,a,b\n", List.of("a~b@1000000")));
    }

    @ParameterizedTest
    @MethodSource("readings")
    void idsAndOptionsAreTakenExactly(String options, String file, List<String> edges) {
        assertThat(Reading.with(options).edges(file).clean()).isEqualTo(edges);
    }

    static Stream<Arguments> refusals() {
        return Stream.of(
                arguments("", "1 2 3 4\n2 1\n3 1 4\n", "adjacency list"),
                arguments("", "a: b c\nb: a c\n", "adjacency list"),
                arguments("", "0,1,0,1\n1,0,0,0\n0,0,0,1\n1,0,1,0\n", "adjacency matrix"),
                arguments("", "1 -> 2\n3 -> 4\n", "--columns 1,3"),
                arguments("", "a,knows,b\nb,likes,c\n", "--columns 1,3"),
                arguments("", "0,a,b\n1,c,d\n", "--columns 2,3"),
                arguments("", "2026-03-04,1,2\n", "--columns 2,3"),
                arguments("", "1700000000,a,b\n1700000000,b,c\n", "--columns 2,3"),
                arguments("", "a,b;c\nd,e;f\n", "--separator"),
                arguments("", "1 2 0,5\n3 4 1,5\n", "--separator"),
                arguments("", "a:b\nc:d\n", "--separator"),
                arguments("", "foo,bar\n1,2\n", "--header or --no-header"),
                arguments("", "user1,user2\n", "--header or --no-header"),
                arguments("", "a,b\nfrom,to\nc,d\n", "--header or --no-header"),
                arguments("", "a_id,b_id,c_id\n1,2,3\n", "--columns SRC,DST"),
                arguments("", "src,weight\na,1\n", "--columns SRC,DST"),
                arguments("--columns a,z", "a,b\n1,2\n", "\"z\", which is not among \"a\", \"b\""),
                arguments("--columns 1,5", "1,2\n", "there are only 2"),
                arguments("--timed", "src,dst\na,b\n", "needs a time column"));
    }

    @ParameterizedTest
    @MethodSource("refusals")
    void doubtIsRefusedWithItsCauseOrRemedy(String options, String file, String message) {
        assertThatThrownBy(() -> Reading.with(options).edges(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageStartingWith("in:")
                .hasMessageContaining(message);
    }

    static Stream<Arguments> badLines() {
        return Stream.of(
                arguments("", "5,", "dst is empty"),
                arguments("", "\"\",5", "src is empty"),
                arguments("", "5", "dst is missing"),
                arguments("", "5,\\N", "dst is null"),
                arguments("", "5,6,7", "3 fields and the header 2"),
                arguments("", "\"5,6", "not closed"),
                arguments("", "\"5\"x,6", "text follows a closing quote"),
                arguments("", "5\0,6", "control characters"),
                arguments("--int64", "9223372036854775808,1", "overflows int64"),
                arguments("--int64", "5,7.5", "not a whole number"),
                arguments("--int64", "5,9007199254740992.0", "may have lost digits"),
                arguments("--int64", "5,1.23457E+11", "may have lost digits"),
                arguments("--int64", "-,5", "not a whole number"));
    }

    @ParameterizedTest
    @MethodSource("badLines")
    void aBadLineCostsOnlyItself(String options, String line, String reason) {
        Reading reading = Reading.with(options).edges("src,dst\r\n1,2\r\n\r\n" + line + "\r\n3,4\r\n");
        assertThat(reading.records).containsExactly("1~2", "3~4");
        assertThat(reading.messages())
                .singleElement()
                .asString()
                .startsWith("in:4: ")
                .contains(reason);
        assertThat(reading.rejects.get(0).record()).isEqualTo(line);
    }

    @Test
    void anAdjacencyListThatStartsLateIsNotReadAsEdges() {
        Reading reading = Reading.plain().edges("1 2\n".repeat(300) + "3 4 5\n");
        assertThat(reading.messages())
                .singleElement()
                .asString()
                .startsWith("in:301: ")
                .contains("adjacency list");
    }

    @Test
    void theNoteSaysHowTheFileWasRead() {
        assertThat(Reading.plain().edges("Links\nTo;From\na;b\n").notes)
                .containsExactly("in: UTF-8, separated by semicolons, header on line 2; ends in \"From\" and \"To\"");
    }

    @ParameterizedTest
    @CsvSource({"1.23E+15, rounded", "7.0, decimal", "'#N/A', error value"})
    void aDamagedIdIsKeptWithOneWarning(String id, String warning) {
        Reading reading = Reading.plain().edges(id + ",7\n8," + id + "\n");
        assertThat(reading.clean()).containsExactly(id + "~7", "8~" + id);
        assertThat(reading.warnings).singleElement().asString().contains(id, warning);
    }

    @Test
    void aCommentThatCouldBeAnEdgeGetsAWarning() {
        Reading reading = Reading.plain().edges("#tag,ann\nbob,cy\n#other,dee\n");
        assertThat(reading.clean()).containsExactly("bob~cy");
        assertThat(reading.warnings)
                .satisfiesExactly(
                        first -> assertThat(first).contains("#tag,ann", "line 1", "--no-comments", "double quotes"),
                        last -> assertThat(last).contains("2 such lines", "line 3"));
    }

    @Test
    void anEdgeAtABlockedIdIsReportedApart() {
        Reading reading = Reading.with("--block-id undefined").edges("a,undefined\na,c\n");
        assertThat(reading.clean()).containsExactly("a~c");
        assertThat(reading.blocked)
                .containsExactly(new Reject("in", "1", "the id \"undefined\" is blocked", "a,undefined"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--columns a",
                "--columns 0,1",
                "--columns a,a",
                "--columns a,b --no-header",
                "--separator x",
                "--encoding klingon"
            })
    void anOptionThatCannotWorkIsRefusedByName(String options) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Reading.with(options).options())
                .withMessageContaining(options.split(" ")[0]);
    }
}
