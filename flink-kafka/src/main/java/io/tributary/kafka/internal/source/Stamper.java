package io.tributary.kafka.internal.source;

import io.tributary.flink.Progress;
import io.tributary.kafka.internal.client.Topics;
import java.time.Duration;
import org.apache.kafka.common.errors.AuthorizationException;

/** Reads the ends of the edge sources for a {@link TopicFetcher}. */
final class Stamper {
    private static final long PERIOD_NANOS = Duration.ofMillis(100).toNanos();

    private final Subscription subscription;
    private final Subscription.Stamps stamps;
    private final Topics topics;
    private long lastRead = System.nanoTime() - PERIOD_NANOS;

    Stamper(Subscription subscription, Subscription.Stamps stamps, Topics topics) {
        this.subscription = subscription;
        this.stamps = stamps;
        this.topics = topics;
    }

    /** Whether a poll is to be stamped. */
    boolean isDue(boolean hasRecords) {
        return stamps.periodic() ? System.nanoTime() - lastRead >= PERIOD_NANOS : hasRecords;
    }

    /** The ends. They name no leaders in a bounded run, whose readers are gone once they have finished. */
    Progress read() {
        try {
            Progress ends = topics.ends(stamps.topics(), !subscription.bounded());
            lastRead = System.nanoTime();
            return ends.max(Progress.of(stamps.files()));
        } catch (AuthorizationException e) {
            throw subscription
                    .access()
                    .explain(e, String.join(" or ", stamps.topics()))
                    .fatal();
        }
    }
}
