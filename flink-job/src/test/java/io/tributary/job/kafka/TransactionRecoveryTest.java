package io.tributary.job.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import io.tributary.job.kafka.TransactionRecovery.Loss;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import org.apache.kafka.clients.admin.TransactionDescription;
import org.apache.kafka.clients.admin.TransactionState;
import org.junit.jupiter.api.Test;

/** Plays histories of one transactional id by the rules of Kafka's coordinator, and compares each verdict with what happened. */
class TransactionRecoveryTest {
    private enum Fate {
        OPEN,
        COMMITTED,
        TIMED_OUT
    }

    @Test
    void onlyTheCheckpointsOwnTransactionIsCommittedAndNoLossIsQuiet() {
        Set<Optional<Loss>> seen = new HashSet<>();
        for (int seed = 0; seed < 5000; seed++) {
            Random random = new Random(seed);
            int epoch = random.nextInt(100);
            Committable committable = new Committable("id", 7, epoch, 1, "");
            boolean commitRaisesEpoch = random.nextBoolean(); // as it does from version 2 of the protocol
            List<Fate> history = new ArrayList<>();
            TransactionState state;
            do {
                epoch += history.isEmpty() ? 0 : 1; // each later transaction starts with initTransactions
                Fate fate = Fate.values()[random.nextInt(3)];
                history.add(fate);
                epoch += switch (fate) {
                    case OPEN -> 0;
                    case COMMITTED -> commitRaisesEpoch ? 1 : 0;
                    case TIMED_OUT -> 1 + random.nextInt(2);
                };
                List<TransactionState> states = states(fate);
                state = states.get(random.nextInt(states.size()));
            } while (state != TransactionState.ONGOING && random.nextBoolean());

            TransactionDescription now = description(state, 7, epoch);
            String story = history + " with seed " + seed;
            assertThat(TransactionRecovery.isStillOpen(committable, now))
                    .as(story)
                    .isEqualTo(history.get(0) == Fate.OPEN);
            if (history.get(0) != Fate.OPEN) {
                Optional<Loss> loss = TransactionRecovery.loss(committable, Optional.of(now));
                seen.add(loss);
                if (history.equals(List.of(Fate.COMMITTED))) {
                    assertThat(loss).as(story).isEmpty();
                } else if (history.equals(List.of(Fate.TIMED_OUT))) {
                    assertThat(loss).as(story).contains(Loss.TIMED_OUT);
                } else if (history.get(0) == Fate.TIMED_OUT || state == TransactionState.ONGOING) {
                    assertThat(loss).as(story).contains(Loss.REUSED);
                }
            }
        }
        assertThat(seen).hasSize(3);
    }

    @Test
    void anIdThatTheBrokerHasForgottenMayBeLost() {
        assertThat(TransactionRecovery.loss(new Committable("id", 7, 0, 1, ""), Optional.empty()))
                .contains(Loss.FORGOTTEN);
    }

    @Test
    void aProducerIdThatWasReplacedCountsAsOneMoreEpoch() {
        Committable committable = new Committable("id", 7, Short.MAX_VALUE - 1, 1, "");
        assertThat(TransactionRecovery.isStillOpen(committable, description(TransactionState.ONGOING, 8, 0)))
                .isFalse();
        assertThat(TransactionRecovery.loss(
                        committable, Optional.of(description(TransactionState.COMPLETE_COMMIT, 8, 0))))
                .isEmpty();
        assertThat(TransactionRecovery.loss(
                        committable, Optional.of(description(TransactionState.COMPLETE_ABORT, 8, 0))))
                .contains(Loss.TIMED_OUT);
    }

    @Test
    void stateOfFormatVersionOneIsJudgedWithoutEpochs() {
        Committable committable = new Committable("id", Committable.UNKNOWN, Committable.UNKNOWN, 1, "");
        assertThat(TransactionRecovery.isStillOpen(committable, description(TransactionState.ONGOING, 8, 5)))
                .isTrue();
        assertThat(TransactionRecovery.loss(
                        committable, Optional.of(description(TransactionState.COMPLETE_COMMIT, 8, 5))))
                .isEmpty();
        assertThat(TransactionRecovery.loss(
                        committable, Optional.of(description(TransactionState.COMPLETE_ABORT, 8, 5))))
                .contains(Loss.TIMED_OUT);
    }

    private static List<TransactionState> states(Fate fate) {
        return switch (fate) {
            case OPEN -> List.of(TransactionState.ONGOING);
            case COMMITTED -> List.of(TransactionState.PREPARE_COMMIT, TransactionState.COMPLETE_COMMIT);
            case TIMED_OUT ->
                List.of(
                        TransactionState.PREPARE_EPOCH_FENCE,
                        TransactionState.PREPARE_ABORT,
                        TransactionState.COMPLETE_ABORT);
        };
    }

    private static TransactionDescription description(TransactionState state, long producerId, int epoch) {
        return new TransactionDescription(0, state, producerId, epoch, 0, OptionalLong.empty(), Set.of());
    }
}
