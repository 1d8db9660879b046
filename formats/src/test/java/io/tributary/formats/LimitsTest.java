package io.tributary.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tributary.core.Blocklist;
import io.tributary.core.IdType;
import io.tributary.formats.edges.EdgeFileReader;
import io.tributary.formats.testing.Reading;
import io.tributary.formats.testing.Trickle;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LimitsTest {
    private static final int MIB = 1 << 20;

    @Test
    void anIdMayHave4KiB() {
        String id = "é".repeat(2048);
        Reading reading = Reading.plain().edges(id + ",a\n" + id + "x,a\n");
        assertThat(reading.records).containsExactly(id + "~a");
        assertThat(reading.messages()).containsExactly("in:2: src has 4097 bytes; the limit for an id is 4 KiB");
        assertThat(reading.rejects.get(0).record()).isEqualTo("é".repeat(512));
    }

    @Test
    void aLineMayHave1MiB() throws IOException {
        String line = "a,b," + "x".repeat(MIB - 4);
        byte[] file = ("src,dst,note\n" + line + "\n" + line + "x\nc,d,\n").getBytes(UTF_8);
        for (Reading reading : List.of(
                Reading.plain().edges(Reading.gzip(file)), Reading.plain().edgeRecord(file))) {
            assertThat(reading.records).containsExactly("a~b", "c~d");
            assertThat(reading.messages()).singleElement().asString().contains("limit of 1 MiB");
        }
    }

    @Test
    void jsonMayHave64Levels() {
        Reading reading = Reading.plain().edges(nested(64) + nested(65) + nested(100_000));
        assertThat(reading.records).containsExactly("1~2");
        assertThat(reading.messages()).hasSize(2).allMatch(message -> message.contains("limit of 64 levels"));
    }

    @Test
    void aJsonArrayMayBeLongerThanALine() {
        String element = "{\"src\":1,\"dst\":2,\"note\":\"" + "x".repeat(1000) + "\"},";
        assertThat(Reading.plain().edges("[" + element.repeat(3000) + "[3,4]]").clean())
                .hasSize(3001);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "a,b\n", "a,b\n\"", "{\"src\":\"", "[{\"src\":\""})
    void anEndlessLineIsRefusedBeforeMuchOfItIsRead(String start) throws IOException {
        Endless endless = new Endless(start);
        Reading findings = Reading.plain();
        try (EdgeFileReader<String> reader = new EdgeFileReader<>(
                findings.input(() -> endless),
                IdType.TEXT,
                findings.options(),
                Blocklist.of(IdType.TEXT, List.of()),
                findings)) {
            reader.read(IdType.TEXT.newBatch(), 10);
        }
        assertThat(findings.messages()).singleElement().asString().contains("limit of 1 MiB");
        assertThat(endless.served).isLessThan(4 * MIB);
    }

    @Test
    void batchesDoNotDependOnHowTheStreamIsCut() {
        String lines = ("a,b," + "x".repeat(997) + "\r\n").repeat(1500);
        byte[] file = (lines + "y".repeat(MIB + 5000) + "\n" + lines).getBytes(UTF_8);
        Reading whole = Reading.plain();
        Reading cut = Reading.plain();
        assertThat(cut.batches(() -> new Trickle(file, new Random(1), 300), 5000))
                .hasSizeGreaterThan(3)
                .isEqualTo(whole.batches(() -> new ByteArrayInputStream(file), 5000));
        assertThat(cut.rejects).hasSize(1).isEqualTo(whole.rejects);
    }

    private static String nested(int levels) {
        return "{\"src\":1,\"dst\":2,\"x\":" + "[".repeat(levels - 1) + "]".repeat(levels - 1) + "}\n";
    }

    private static final class Endless extends InputStream {
        private final String start;
        private int served;

        Endless(String start) {
            this.start = start;
        }

        @Override
        public int read() {
            return served++ < start.length() ? start.charAt(served - 1) : 'x';
        }
    }
}
