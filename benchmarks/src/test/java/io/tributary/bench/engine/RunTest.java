package io.tributary.bench.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tributary.bench.engine.Run.Outcome;
import io.tributary.bench.engine.contender.Contender;
import io.tributary.testing.DenseOracle;
import java.util.BitSet;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RunTest {
    private static final Input INPUT = Input.upTo(Dataset.RMAT5, 1 << 13);

    @ParameterizedTest
    @EnumSource
    void everyContenderFindsWhatASearchFinds(Contender contender) {
        EdgeStream stream = new EdgeStream(INPUT, Long.MAX_VALUE);
        int edges = (int) INPUT.edges();
        DenseOracle oracle = new DenseOracle(INPUT.vertices(), stream.read(0, edges), edges);
        Outcome outcome = Run.of(new Setup(contender, 4, 20_000), stream).outcome();
        assertThat(outcome.joins()).isEqualTo(INPUT.vertices() - oracle.components);
        assertThat(outcome.largest()).isEqualTo(oracle.largest);
        assertThat(outcome)
                .isEqualTo(Run.of(new Setup(Contender.SEQUENTIAL, 1, 7), stream).outcome());
    }

    @Test
    void oneWrongAnswerFailsTheBenchmark() {
        Outcome right = new Outcome(5, 3, new BitSet());
        Outcome wrong = new Outcome(5, 3, BitSet.valueOf(new long[] {1}));
        assertThatThrownBy(() -> Runner.check(INPUT, right, Map.of(wrong, new Setup(Contender.REM_CAS, 2))))
                .hasMessageContaining("rem-cas, 2 threads is wrong on rMat5");
    }

    @Test
    void aStreamIsTheSameHoweverMuchOfItIsHeld() {
        Input input = Input.upTo(Dataset.RANDOM, 500_000);
        EdgeStream twoPiecesOfThree = new EdgeStream(input, 17_000_000);
        for (int first : new int[] {0, 700_000, 1_000_000, 1_500_000, 2_000_000}) {
            int count = Math.min(Setup.BATCH, 2_500_000 - first);
            int[] expected = new int[2 * count];
            input.generator().fill(first, count, expected);
            assertThat(twoPiecesOfThree.read(first, Setup.BATCH)).isEqualTo(expected);
        }
    }
}
