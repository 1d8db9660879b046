package io.tributary.formats.edges;

import static org.assertj.core.api.Assertions.assertThat;

import io.tributary.core.TextEdges;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class ShortcutTest {
    @Test
    void aNumberBecomesTheTextThatJavaWrites() {
        TextEdges batch = new TextEdges();
        Shortcut shortcut = new Shortcut(batch, () -> {});
        LongStream.concat(
                        LongStream.rangeClosed(0, 10_000)
                                .flatMap(half ->
                                        LongStream.of(half, half * 10_000, half * 10_001, half * 10_000 + 9999)),
                        LongStream.of(-1, Long.MIN_VALUE, Long.MAX_VALUE))
                .forEach(number -> {
                    batch.clear();
                    shortcut.numbers(number, ~number);
                    assertThat(batch.src(0)).isEqualTo(Long.toString(number));
                    assertThat(batch.dst(0)).isEqualTo(Long.toString(~number));
                });
    }
}
