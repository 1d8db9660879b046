package io.tributary.formats.avro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tributary.formats.BadInputException;
import io.tributary.formats.Reject;
import io.tributary.formats.testing.Avro;
import io.tributary.formats.testing.Reading;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AvroFileTest {
    private static final String PAIR = Avro.record("Pair", "note='string'", "src='long'", "dst=['null','string']");

    private static List<String> pairs(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> "{'note':'n','src':" + i + ",'dst':{'string':'é" + i + "'}}")
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"null", "deflate", "snappy", "zstandard", "bzip2", "xz"})
    void everyCodecIsRead(String codec) {
        Reading reading = Reading.plain().edges(Avro.file(codec, PAIR, pairs(100)));
        assertThat(reading.clean())
                .isEqualTo(IntStream.range(0, 100).mapToObj(i -> i + "~é" + i).toList());
        assertThat(reading.notes).singleElement().asString().contains("Avro", "ends in \"src\" and \"dst\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'type':'int','logicalType':'date'}                                 | 19000        | 2022-01-08
            {'type':'long','logicalType':'timestamp-micros'}                    | 1500000      | 1970-01-01T00:00:01.500Z
            {'type':'long','connect.name':'io.debezium.time.Timestamp'}         | 2000         | 1970-01-01T00:00:02Z
            {'type':'bytes','logicalType':'decimal','precision':9,'scale':2}    | '\\u00ff\\u0038' | -2.00
            {'type':'fixed','name':'U','size':16,'logicalType':'uuid'}          | '0123456789abcdef' | 30313233-3435-3637-3839-616263646566
            {'type':'enum','name':'E','symbols':['A','B']}                      | 'B'          | B
            'bytes'                                                             | 'ann'        | ann
            'bytes'                                                             | '\\u0001\\u00ff' | 01ff
            'double'                                                            | 7.0          | 7
            'float'                                                             | 0.1          | 0.1
            """)
    void anIdIsWrittenAsCsvWouldHaveIt(String type, String value, String id) {
        byte[] file = Avro.file(
                "null", Avro.record("R", "src=" + type, "dst='string'"), List.of("{'src':" + value + ",'dst':'x'}"));
        assertThat(Reading.plain().edges(file).clean()).containsExactly(id + "~x");
    }

    @Test
    void listsMapsAndTypesThatHoldThemselvesAreEvents() {
        String schema = Avro.record(
                "Event",
                "next=['null','Event']",
                "user=" + Avro.record("User", "id='int'"),
                "mails={'type':'array','items':" + Avro.record("Mail", "to=['null','string']") + "}",
                "tags={'type':'map','values':'string'}");
        String inner = "{'next':null,'user':{'id':9},'mails':[{'to':{'string':'z'}}],'tags':{'anon':'z'}}";
        byte[] file = Avro.file(
                "null",
                schema,
                List.of(
                        "{'next':{'Event':" + inner
                                + "},'user':{'id':1},'mails':[{'to':{'string':'a'}},{'to':null},{'to':{'string':'b'}}],'tags':{'x':'y','anon':'n'}}",
                        "{'next':null,'user':{'id':2},'mails':[],'tags':{}}"));
        assertThat(Reading.with("--link u=user.id,mails.to,tags.anon")
                        .edges(file)
                        .clean())
                .containsExactly("u:1~to:a", "u:1~to:b", "u:1~anon:n", "u:2");
        assertThat(Reading.with("--columns user.id,mails.to").edges(file).messages())
                .hasSize(2)
                .allMatch(message -> message.contains("dst is neither"));
    }

    @Test
    void aBadRecordIsNamedByItsNumberAndCostsOnlyItself() {
        Reading reading = Reading.plain()
                .edges(Avro.file(
                        "null", PAIR, List.of(pairs(1).get(0), "{'note':'','src':5,'dst':null}", pairs(2).get(1))));
        assertThat(reading.records).containsExactly("0~é0", "1~é1");
        assertThat(reading.rejects).containsExactly(new Reject("in", "2", "dst is null", "{\"src\":5}"));
    }

    @Test
    void aFileThatIsCutAnywhereButBetweenBlocksIsRefused() {
        byte[] file = Avro.file("snappy", PAIR, pairs(3));
        for (int length = 4; length < file.length; length++) {
            byte[] cut = Arrays.copyOf(file, length);
            boolean afterHeader =
                    length > 16 && Arrays.equals(cut, length - 16, length, new byte[16], 0, 16) && file[length] != 0;
            if (!afterHeader) {
                assertThatThrownBy(() -> Reading.plain().edges(cut))
                        .isInstanceOf(BadInputException.class)
                        .hasMessageContaining("cut off");
            }
        }
    }

    @Test
    void whatIsPastALimitIsRefusedByName() {
        String deep = "'long'";
        String wide = Avro.record("W0", "a='null'");
        for (int i = 1; i < 70; i++) {
            deep = Avro.record("D" + i, "f=" + deep);
            wide = i > 40 ? wide : Avro.record("W" + i, "a=" + wide, "b='W" + (i - 1) + "'");
        }
        assertRefused(Avro.file("null", deep, List.of()), "64 levels");
        assertRefused(Avro.file("null", wide, List.of()), "16384 fields");
        assertRefused(Avro.file("null", Avro.record("R", "x".repeat(40_000) + "='long'"), List.of()), "4 KiB");
        assertRefused(
                Avro.file(
                        "deflate",
                        PAIR,
                        List.of("{'note':'" + "x".repeat(18 << 20) + "','src':1,'dst':{'string':'"
                                + "x".repeat(18 << 20) + "'}}")),
                "32 MiB");
    }

    private static void assertRefused(byte[] file, String words) {
        assertThatThrownBy(() -> Reading.plain().edges(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(words);
    }
}
