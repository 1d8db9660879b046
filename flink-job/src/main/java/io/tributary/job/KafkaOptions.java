package io.tributary.job;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how to reach the brokers. */
final class KafkaOptions {
    @Option(names = "--bootstrap-servers", order = 1, paramLabel = "HOSTS", description = "The Kafka brokers.")
    @Nullable
    String servers;

    @Option(
            names = "--kafka-config",
            order = 1,
            paramLabel = "FILE",
            description = "Kafka client properties, such as for TLS and SASL.")
    @Nullable
    Path config;
}
