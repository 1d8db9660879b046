package io.tributary.formats.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.tributary.formats.BadInputException;
import io.tributary.formats.testing.Reading;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class EncodingTest {
    private static final String FILE = "src,dst\nJosé,Zoë\n€1,bob\n";
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    @ParameterizedTest
    @CsvSource({
        "UTF-8, false",
        "UTF-8, true",
        "UTF-16LE, true",
        "UTF-16BE, true",
        "UTF-16LE, false",
        "UTF-16BE, false",
        "UTF-32LE, true",
        "windows-1252, false"
    })
    void encodingsAreDetectedInsideGzipToo(String charset, boolean marked) throws IOException {
        byte[] file = ((marked ? "\uFEFF" : "") + FILE).getBytes(charset);
        for (byte[] form : List.of(file, Reading.gzip(file))) {
            Reading reading = Reading.plain().edges(form);
            assertThat(reading.clean()).containsExactly("José~Zoë", "€1~bob");
            assertThat(reading.notes).singleElement().asString().contains(charset);
        }
    }

    @Test
    void aGuessGetsAWarningHoweverLateItComes() {
        Reading reading = Reading.plain().edges(("1,2\n".repeat(20_000) + "é,è\n").getBytes(WINDOWS));
        assertThat(reading.clean()).endsWith("é~è");
        assertThat(reading.warnings).singleElement().asString().contains("windows-1252", "--encoding");
    }

    @Test
    void theOptionNamesAnyOtherEncoding() throws IOException {
        byte[] text = "東京,大阪\n".getBytes("Shift_JIS");
        assertThat(Reading.with("--encoding Shift_JIS")
                        .edges(text)
                        .edgeRecord(text)
                        .clean())
                .containsExactly("東京~大阪", "東京~大阪");
    }

    @ParameterizedTest
    @CsvSource({"--encoding UTF-8, a\u00e9, not valid UTF-8", "'', a\u0081, not valid windows-1252"})
    void anUnreadableByteIsNeverReplaced(String options, String id, String reason) {
        Reading reading = Reading.with(options).edges(("a,b\n" + id + ",c\nd,e\n").getBytes(ISO_8859_1));
        assertThat(reading.records).containsExactly("a~b", "d~e");
        assertThat(reading.messages())
                .singleElement()
                .asString()
                .startsWith("in:2: ")
                .contains(reason);
    }

    @Test
    void halfASurrogatePairSpoilsOnlyItsLine() {
        String text = "\uFEFFa,b\nc,\uD800\nd,e\n";
        ByteBuffer utf16 = ByteBuffer.allocate(2 * text.length());
        utf16.asCharBuffer().put(text);
        Reading reading = Reading.plain().edges(utf16.array());
        assertThat(reading.records).containsExactly("a~b", "d~e");
        assertThat(reading.messages()).singleElement().asString().contains("not valid UTF-16BE");
    }

    @Test
    void aFileMayNotMixEncodings() {
        Reading reading = Reading.plain().edges(joined("é,a\n".getBytes(UTF_8), "é,b\n".getBytes(WINDOWS)));
        assertThat(reading.records).containsExactly("é~a");
        assertThat(reading.messages()).singleElement().asString().contains("mixes encodings");
    }

    @Test
    void everyMemberOfAGzipFileIsReadAndACutOneIsRefused() throws IOException {
        byte[] file = joined(Reading.gzip("a,b\n".getBytes(UTF_8)), Reading.gzip("c,d\n".getBytes(UTF_8)));
        assertThat(Reading.plain().edges(file).clean()).containsExactly("a~b", "c~d");
        assertThatThrownBy(() -> Reading.plain().edges(Arrays.copyOf(file, file.length - 9)))
                .isInstanceOf(BadInputException.class)
                .hasMessage("in: the gzip data is cut off");
    }

    static Stream<Arguments> otherFormats() {
        return Stream.of(
                arguments("PK\3\4a,b\n", "Excel workbook"),
                arguments("\u00d0\u00cf\u0011\u00e0", "Excel 97"),
                arguments("PAR1\25\4a,b\n", "Parquet"),
                arguments("Obj\1a,b", "Avro"),
                arguments("BZh91AY&SY", "bzip2"),
                arguments("<?xml version='1.0'?>\n<graphml/>", "XML"),
                arguments("digraph g {\na -> b\n}", "Graphviz"),
                arguments("a,b\n\1\2\3\4\5\u00ff", "binary data"));
    }

    @ParameterizedTest
    @MethodSource("otherFormats")
    void otherFormatsAreRefusedByName(String start, String name) throws IOException {
        byte[] file = start.getBytes(ISO_8859_1);
        for (byte[] form : List.of(file, Reading.gzip(file))) {
            assertThatThrownBy(() -> Reading.plain().edges(form))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining(name);
        }
    }

    private static byte[] joined(byte[] first, byte[] second) {
        return ByteBuffer.allocate(first.length + second.length)
                .put(first)
                .put(second)
                .array();
    }
}
