package io.tributary.formats.row;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tributary.formats.testing.Noise;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Digits read eight at a time are those of the plain loop. */
class RowTest {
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
}
