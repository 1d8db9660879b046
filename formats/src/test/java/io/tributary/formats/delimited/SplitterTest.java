package io.tributary.formats.delimited;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tributary.formats.BadRecord;
import io.tributary.formats.row.Row;
import io.tributary.formats.testing.Noise;
import io.tributary.formats.testing.Rows;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Each short way through delimited text either declines, or gives what the longer way gives. */
class SplitterTest {
    private static final List<Character> SEPARATORS = List.of(',', ';', '|', '\t', ' ', '-', '!');
    private static final int CASES = 500;

    @Property(tries = 100, seed = "6")
    void theSplitterAgreesWithFastCsv(@ForAll long seed) throws BadRecord {
        Random random = new Random(seed);
        int taken = 0;
        for (int i = 0; i < CASES; i++) {
            String line = Noise.text(random, Noise.DELIMITED, 8);
            char separator = Noise.pick(random, SEPARATORS);
            byte[] bytes = line.getBytes(UTF_8);
            Row fast = new Row();
            Row full = new Row();
            if (Splitter.splitPlain(bytes, 0, bytes.length, separator, fast)) {
                taken++;
                assertThat(Splitter.splitAny(line, separator, full)).as(line).isTrue();
                assertThat(Rows.fields(fast)).as("%s at '%s'", line, separator).isEqualTo(Rows.fields(full));
            }
        }
        assertThat(taken).isPositive();
    }

    @Property(tries = 100, seed = "7")
    void aPlainLineAgreesWithTheSplitter(@ForAll long seed) throws BadRecord {
        Random random = new Random(seed);
        int taken = 0;
        for (int i = 0; i < CASES; i++) {
            char mark = Noise.pick(random, SEPARATORS);
            String line = "x"
                    + Noise.text(
                            random,
                            List.of(
                                    "a",
                                    "1234567",
                                    "#",
                                    "y" + mark + "z",
                                    "" + mark,
                                    Noise.pick(random, Noise.DELIMITED)),
                            6);
            int length = line.getBytes(UTF_8).length;
            byte[] bytes = (line + Noise.pick(random, List.of("", "\n", "\r\nb,c"))).getBytes(UTF_8);
            boolean known = random.nextBoolean();
            Row fast = new Row();
            Row full = new Row();
            int end = PlainLine.split(bytes, 0, bytes.length, known ? mark : Separators.DETECT, fast);
            if (end != PlainLine.DECLINED) {
                taken++;
                Splitter.split(bytes, 0, length, known ? mark : Separators.ofLine(bytes, 0, length), full);
                assertThat(List.of(end, fast.separator(), Rows.fields(fast)))
                        .as(line)
                        .isEqualTo(List.of(length, full.separator(), Rows.fields(full)));
            }
        }
        assertThat(taken).isPositive();
    }
}
