package io.tributary.kafka.internal.source;

import io.tributary.flink.Progress;
import io.tributary.kafka.internal.client.KafkaAccess;
import io.tributary.kafka.internal.client.Topics;
import java.time.Duration;

/** Reads the ends of the edge sources for a {@link TopicFetcher}. */
final class Stamper implements AutoCloseable {
    private static final long PERIOD_NANOS = Duration.ofMillis(100).toNanos();

    private final Subscription.Stamps stamps;
    private final Topics topics;
    private long lastRead = System.nanoTime() - PERIOD_NANOS;

    Stamper(KafkaAccess access, Subscription.Stamps stamps) {
        this.stamps = stamps;
        this.topics = new Topics(access);
    }

    /** Whether a poll is to be stamped. */
    boolean isDue(boolean hasRecords) {
        return stamps.periodic() ? System.nanoTime() - lastRead >= PERIOD_NANOS : hasRecords;
    }

    Progress read() {
        Progress ends = topics.ends(stamps.topics()).max(Progress.of(stamps.files()));
        lastRead = System.nanoTime();
        return ends;
    }

    @Override
    public void close() {
        topics.close();
    }
}
