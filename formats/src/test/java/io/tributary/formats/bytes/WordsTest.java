package io.tributary.formats.bytes;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class WordsTest {
    /** The two halves of eight digits are worked out apart, so each takes every value. */
    @Test
    void aNumberIsWrittenAsJavaWritesIt() {
        byte[] bytes = new byte[23];
        LongStream.concat(
                        LongStream.rangeClosed(0, 10_000)
                                .flatMap(half ->
                                        LongStream.of(half, half * 10_000, half * 10_001, half * 10_000 + 9999)),
                        LongStream.of(-1, Long.MIN_VALUE, Long.MAX_VALUE))
                .forEach(number -> assertThat(new String(bytes, 3, Words.putDigits(number, bytes, 3) - 3, US_ASCII))
                        .isEqualTo(Long.toString(number)));
    }
}
