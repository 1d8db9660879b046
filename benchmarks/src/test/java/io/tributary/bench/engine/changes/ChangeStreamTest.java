package io.tributary.bench.engine.changes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import io.tributary.core.Stats;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ChangeStreamTest {
    @ParameterizedTest
    @EnumSource(Family.class)
    void everyChangeChangesTheGraph(Family family) {
        ChangeStream stream = new ChangeStream(family, 1024);
        Set<Long> live = new HashSet<>();
        Arrays.stream(family.edges(1024), 0, stream.live()).forEach(live::add);
        assertThat(live).hasSize(stream.live()).noneMatch(Pair::isLoop);
        Minibatch batch = stream.changes(0, 5 * stream.edges());
        for (int i = 0; i < batch.size(); i++) {
            assertThat(batch.deletes[i] ? live.remove(batch.pairs[i]) : live.add(batch.pairs[i]))
                    .as("change %d", i)
                    .isTrue();
        }
    }

    @ParameterizedTest
    @CsvSource({"GROUPS, 1020, 1020, 204, 5", "PATH, 1024, 1023, 1, 1024"})
    void aWholeStreamHasItsShape(Family family, int vertices, int edges, int components, int largest) {
        ChangeStream stream = new ChangeStream(family, 1024);
        stream.checkLoaded(Kind.GROWING, new Stats(vertices, edges, components, largest), stream.edges());
    }

    @ParameterizedTest
    @CsvSource({"1", "2", "4"})
    void recomputingReadsATableOfSeveralPieces(int threads) {
        try (Churn churn = new Churn(Kind.RECOMPUTING, new ChangeStream(Family.PATH, 1 << 18), threads)) {
            churn.apply(1, 1001);
            churn.check();
        }
    }

    @Test
    void aContenderThatMissedAChangeIsNamed() {
        ChangeStream stream = new ChangeStream(Family.PATH, 1024);
        try (Subject subject = Kind.CHANGING.open(stream, 1)) {
            stream.load(subject, stream.live());
            stream.checkChanged(Kind.CHANGING, subject.stats(), 0);
            assertThatIllegalStateException()
                    .isThrownBy(() -> stream.checkChanged(Kind.CHANGING, subject.stats(), 1))
                    .withMessageContainingAll("changing", "path", "is wrong");
        }
    }
}
