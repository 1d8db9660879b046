package io.tributary.formats.bytes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The check that allocates nothing agrees with the JDK. */
class Utf8Test {
    @Property(tries = 5000, seed = "10")
    void utf8IsJudgedAsTheJdkJudgesIt(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] bytes = Character.toString(random.nextInt(1 << (8 + random.nextInt(13))))
                .getBytes(UTF_8);
        bytes[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(9));
        assertThat(Utf8.isValid(bytes, 0, bytes.length))
                .isEqualTo(Arrays.equals(new String(bytes, UTF_8).getBytes(UTF_8), bytes));
    }
}
