package io.tributary.formats.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.tributary.formats.BadRecord;
import io.tributary.formats.Content;
import io.tributary.formats.row.ColumnFinder;
import io.tributary.formats.row.Row;
import io.tributary.formats.testing.Reading;
import io.tributary.formats.testing.Rows;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class JsonEventTest {
    private static final List<String> NAMES =
            List.of("u", "t", "e", "after", "before", "op", "x", "é", "", "a\\\"b", "ids", "n".repeat(300));
    private static final List<String> VALUES = List.of(
            "1",
            "-0",
            "01",
            "1.50",
            "1.",
            "1e3",
            "-",
            "null",
            "true",
            "nul",
            "\"a\"",
            "\"\"",
            "\"é\"",
            "\"a\\n\"",
            "\"\\q\"",
            "\"\\u00e9\"",
            "\"{\\\"u\\\":1}\"");

    /** One scanner reads them all, so that what it has learnt of earlier events is tested too. */
    @Test
    void whatTheScannerTakesItReadsAsJacksonDoes() throws BadRecord {
        ColumnFinder finder = new ColumnFinder(
                Content.EDGES, Reading.with("--link u,t.e,ids.1").options());
        Row scanned = new Row();
        Row parsed = new Row();
        JsonEvent scanner = new JsonEvent(finder, finder.links(), scanned);
        JsonEvent jackson = new JsonEvent(finder, finder.links(), parsed);
        Random random = new Random(1);
        int taken = 0;
        for (int round = 0; round < 40_000; round++) {
            StringBuilder json = new StringBuilder(object(random, 3));
            if (random.nextInt(4) == 0) {
                json.setCharAt(random.nextInt(json.length()), "{}[],:\" \\".charAt(random.nextInt(9)));
            }
            byte[] bytes = json.toString().getBytes(UTF_8);
            if (scanner.readPlain(bytes, 0, bytes.length)) {
                jackson.read(json.toString());
                assertThat(List.of(scanner.names(), Rows.fields(scanned)))
                        .as("%s", json)
                        .isEqualTo(List.of(jackson.names(), Rows.fields(parsed)));
                taken += scanned.size() > 0 ? 1 : 0;
            } else if (round % 3 == 0) {
                catchThrowableOfType(BadRecord.class, () -> scanner.read(json.toString()));
            }
        }
        assertThat(taken).isGreaterThan(2000);
    }

    private static String object(Random random, int depth) {
        return random.ints(random.nextInt(4), 0, NAMES.size())
                .mapToObj(name -> "\"" + NAMES.get(name) + "\":" + value(random, depth - 1))
                .collect(Collectors.joining(random.nextBoolean() ? "," : " , ", "{", "}"));
    }

    private static String value(Random random, int depth) {
        return switch (depth < 0 ? 2 : random.nextInt(6)) {
            case 0 -> object(random, depth);
            case 1 ->
                Stream.generate(() -> value(random, depth - 1))
                        .limit(random.nextInt(3))
                        .toList()
                        .toString();
            default -> VALUES.get(random.nextInt(VALUES.size()));
        };
    }
}
