package io.tributary.job;

import io.tributary.job.kafka.KafkaAccess;
import io.tributary.job.kafka.Topics;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A run's way to Kafka. A run without topics never opens it. */
final class Brokers implements AutoCloseable {
    private final @Nullable String servers;
    private final @Nullable Path config;
    private @Nullable KafkaAccess access;
    private @Nullable Topics topics;

    Brokers(@Nullable String servers, @Nullable Path config) {
        this.servers = servers;
        this.config = config;
    }

    KafkaAccess access() {
        if (access == null) {
            access = new KafkaAccess(servers, config);
        }
        return access;
    }

    Topics topics() {
        if (topics == null) {
            topics = new Topics(access());
        }
        return topics;
    }

    @Override
    public void close() {
        if (topics != null) {
            topics.close();
            topics = null;
        }
    }
}
