package io.tributary.job.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Each short way either declines, or gives what the library or the plain loop gives. */
class FastPathsTest {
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
                assertThat(fields(fast)).as("%s at '%s'", line, separator).isEqualTo(fields(full));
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
                assertThat(List.of(end, fast.separator(), fields(fast)))
                        .as(line)
                        .isEqualTo(List.of(length, full.separator(), fields(full)));
            }
        }
        assertThat(taken).isPositive();
    }

    @Property(tries = 100, seed = "8")
    void flatJsonAgreesWithJackson(@ForAll long seed) throws BadRecord {
        Random random = new Random(seed);
        Row values = new Row();
        JsonRecord json =
                new JsonRecord(new ColumnFinder(Content.EDGES, Reading.plain().options()), values);
        int taken = 0;
        for (int i = 0; i < CASES; i++) {
            StringBuilder text = new StringBuilder("{\"src\":\"a long name\", \"n\":-10,\"dst\":0}");
            for (int edits = random.nextInt(3); edits >= 0; edits--) {
                int at = random.nextInt(text.length());
                text.replace(at, at + random.nextInt(2), Noise.text(random, Noise.JSON, 2));
            }
            byte[] bytes = text.toString().getBytes(UTF_8);
            if (json.readFlat(bytes, 0, bytes.length)) {
                taken++;
                List<?> fast = List.of(json.names(), fields(values));
                json.read(text.toString());
                assertThat(fast).as(text.toString()).isEqualTo(List.of(json.names(), fields(values)));
            }
        }
        assertThat(taken).isPositive();
    }

    @Property(tries = 5000, seed = "9")
    void digitsAreReadAsTheJdkReadsThem(@ForAll long seed) {
        Random random = new Random(seed);
        String text = Noise.text(
                random,
                List.of("0", "9", "47", "1234", "568", Noise.pick(random, List.of("3", "/", ":", "é", "\0"))),
                9);
        byte[] bytes = text.getBytes(UTF_8);
        Row row = new Row();
        row.slice(bytes);
        row.add(0, bytes.length, Row.Kind.BARE);
        assertThat(row.digits(0)).as(text).isEqualTo(text.matches("\\d{1,18}") ? Long.parseLong(text) : -1);
    }

    @Property(tries = 5000, seed = "10")
    void utf8IsJudgedAsTheJdkJudgesIt(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] bytes = Character.toString(random.nextInt(1 << (8 + random.nextInt(13))))
                .getBytes(UTF_8);
        bytes[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(9));
        assertThat(Utf8.isValid(bytes, 0, bytes.length))
                .isEqualTo(Arrays.equals(new String(bytes, UTF_8).getBytes(UTF_8), bytes));
    }

    private static List<String> fields(Row row) {
        return IntStream.range(0, row.size())
                .mapToObj(i -> row.kind(i) + ":" + row.text(i))
                .toList();
    }
}
