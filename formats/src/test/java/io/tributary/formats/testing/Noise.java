package io.tributary.formats.testing;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.tributary.formats.text.Formulas;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Random text from pieces that mean something to a parser, which finds far more than random bytes do. */
public final class Noise {
    public static final List<String> DELIMITED = List.of(
            "a",
            "b7",
            "12345678",
            "é",
            "!",
            "#",
            "{}",
            "-",
            ",",
            ",",
            ",",
            ";",
            "|",
            " ",
            " ",
            "\t",
            "\"",
            "\"\"",
            "\"q\"",
            "\\",
            "\177");
    public static final List<String> JSON = List.of(
            "{", "}", "[", "]", ":", ",", " ", "\"", "\\", "\t", "0", "-", "12", ".5", "e", "é", "null", "\\u0041",
            "\\ud800");
    static final List<String> LINES = List.of(
            "\n",
            "\n",
            "\n",
            "\r",
            "\r\n",
            "\0",
            "\u001a",
            "\uFEFF",
            "1,2\n",
            "a b\n",
            "src,dst\n",
            "id",
            "op",
            "vertex",
            "time",
            "sep=",
            "%",
            "// ",
            "#N/A",
            "%%MatrixMarket matrix coordinate\n",
            "3 3 1\n",
            "p sp 3 1\n",
            "% sym dynamic\n",
            Formulas.GUARDED_HEADER + "\n",
            "'=",
            "{\"src\":",
            ",\"dst\":",
            "{\"src\":1,\"dst\":2}",
            "\"op\":\"stats\"",
            "\"id\":",
            "\"at\":",
            "2026-03-04",
            "1e99");

    private Noise() {}

    public static String text(Random random, List<String> pieces, int most) {
        StringBuilder text = new StringBuilder();
        for (int left = random.nextInt(most + 1); left > 0; left--) {
            text.append(pick(random, pieces));
        }
        return text.toString();
    }

    /** Pieces of every kind, now and then in UTF-16 or with bytes overwritten. */
    public static byte[] bytes(Random random) {
        List<String> pieces = Stream.of(DELIMITED, JSON, LINES, LINES)
                .flatMap(List::stream)
                .filter(piece -> piece.equals("\n") || random.nextBoolean())
                .toList();
        byte[] bytes = text(random, pieces, 30).getBytes(random.nextInt(10) == 0 ? UTF_16 : UTF_8);
        while (bytes.length > 0 && random.nextInt(4) == 0) {
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
        }
        return bytes;
    }

    public static <T> T pick(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
