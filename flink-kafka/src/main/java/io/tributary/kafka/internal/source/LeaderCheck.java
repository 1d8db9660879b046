package io.tributary.kafka.internal.source;

import io.tributary.kafka.internal.client.Topics;
import io.tributary.kafka.internal.split.TopicSplit;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.ListOffsetsResult;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Finds out, without waiting for any broker, whether each partition's present leader has all that was read before it
 * took over. The consumer does the comparison when it is sent to a position with an epoch, and throws if the logs
 * differ. It would also do so unasked, but not tell when it is done, and queries must wait for that.
 */
final class LeaderCheck {
    private static final long PERIOD_NANOS = Duration.ofSeconds(1).toNanos();
    /** A leader that does not know yet that it was replaced gives an old epoch too, but not for long. */
    private static final int REPLIES_UNTIL_BEHIND = 10;

    private final Topics topics;
    private final Verdicts verdicts;
    private final Map<TopicPartition, Check> checks = new HashMap<>();

    /** Receives the results. */
    interface Verdicts {
        void sound(TopicSplit split, int leaderEpoch);

        /** The leader's epoch is older than what was read, as when a broker's data was put back from a backup. */
        void behind(TopicSplit split);
    }

    private static final class Check {
        @Nullable
        KafkaFuture<ListOffsetsResult.ListOffsetsResultInfo> reply;

        long askedAt = System.nanoTime() - PERIOD_NANOS;
        int comparing = Integer.MIN_VALUE;
        int sound = Integer.MIN_VALUE;
        int behind;
    }

    LeaderCheck(Topics topics, Verdicts verdicts) {
        this.topics = topics;
        this.verdicts = verdicts;
    }

    /** Takes the next step for each split, at whose position the consumer must be. */
    void advance(Consumer<?, ?> consumer, Collection<TopicSplit> splits) {
        long now = System.nanoTime();
        List<TopicPartition> due = new ArrayList<>();
        for (TopicSplit split : splits) {
            Check check = of(split.partition());
            if (check.comparing > check.sound) {
                conclude(consumer, split, check);
            } else if (check.reply != null) {
                // Only a consumer that has heard from the leader compares anything.
                if (check.reply.isDone()
                        && consumer.currentLag(split.partition()).isPresent()) {
                    compare(consumer, split, check, check.reply);
                }
            } else if (now - check.askedAt >= PERIOD_NANOS) {
                due.add(split.partition());
            }
        }
        if (!due.isEmpty()) {
            ListOffsetsResult replies = topics.askEnds(due, Topics.CALL_MILLIS);
            for (TopicPartition partition : due) {
                of(partition).reply = replies.partitionResult(partition);
                of(partition).askedAt = now;
            }
        }
    }

    private Check of(TopicPartition partition) {
        return checks.computeIfAbsent(partition, key -> new Check());
    }

    private void compare(
            Consumer<?, ?> consumer,
            TopicSplit split,
            Check check,
            KafkaFuture<ListOffsetsResult.ListOffsetsResultInfo> reply) {
        check.reply = null;
        if (reply.isCompletedExceptionally()) {
            return; // the consumer meets the same trouble, and reports what does not pass
        }
        int epoch = Topics.await(reply).leaderEpoch().orElse(-1);
        check.behind = epoch >= 0 && epoch < Math.max(split.epoch(), check.sound) ? check.behind + 1 : 0;
        if (check.behind == REPLIES_UNTIL_BEHIND) {
            verdicts.behind(split);
        } else if (check.behind == 0 && epoch > check.sound) {
            check.comparing = epoch;
            // The first step makes the consumer disown earlier leaders, one of which may still be serving its own log.
            consumer.seek(split.partition(), split.at(split.offset(), epoch).position());
            consumer.seek(split.partition(), split.under(epoch).position());
        }
    }

    private void conclude(Consumer<?, ?> consumer, TopicSplit split, Check check) {
        try {
            consumer.position(split.partition(), Duration.ZERO);
        } catch (org.apache.kafka.common.errors.TimeoutException stillComparing) {
            return;
        }
        check.sound = check.comparing;
        verdicts.sound(split, check.sound);
    }
}
