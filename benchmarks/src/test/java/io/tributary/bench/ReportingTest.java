package io.tributary.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ReportingTest {
    @Test
    void aSampleHasAMedianAndASpread() {
        assertThat(Sample.of(DoubleStream.of(30, 10, 20)).format(10)).isEqualTo("2.00 (100%)");
        assertThat(Sample.of(DoubleStream.of(4, 1, 2, 100)).median()).isEqualTo(3);
        assertThat(Sample.of(DoubleStream.of(7)).format(1)).isEqualTo("7.00");
        assertThat(Sample.geometricMean(List.of(0.5, 8.0))).isCloseTo(2, within(1e-9));
    }

    @Test
    void eachRoundStartsWithAnotherContender() {
        assertThat(String.join("", Interleaving.of(List.of("a", "b", "c"), name -> name.equals("c") ? 2 : 3)))
                .isEqualTo("abc" + "bca" + "ab");
    }

    @Test
    void aTargetKnowsItsDirection() {
        assertThat(Target.atLeast("speed", 2).judge(2)).startsWith("Target met");
        assertThat(Target.atLeast("speed", 2).judge(1.9)).startsWith("Target MISSED");
        assertThat(Target.atMost("heap", 9).judge(9.5))
                .isEqualTo("Target MISSED: heap is 9.50, and should be at most 9.0");
    }

    @Test
    void aTableIsAlignedMarkdown() {
        Table table = new Table("Speed", "Who", Stream.of("x"));
        table.add("tuned", Stream.of("12.50"));
        assertThat(table).hasToString("""
                Speed

                | Who   |     x |
                | ----- | ----: |
                | tuned | 12.50 |
                """);
    }
}
