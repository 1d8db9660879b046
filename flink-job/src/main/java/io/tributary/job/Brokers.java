package io.tributary.job;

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
