package io.tributary.kafka.internal.source;

import io.tributary.flink.Progress;
import io.tributary.kafka.internal.client.Topics;
import java.time.Duration;
import org.apache.kafka.common.errors.AuthorizationException;

/** Reads the end offsets of the edge sources, with which a {@link TopicFetcher} stamps its polls. */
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

    /** The end offsets. A bounded run leaves out the leaders' epochs, since a reader that has finished can confirm none. */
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
