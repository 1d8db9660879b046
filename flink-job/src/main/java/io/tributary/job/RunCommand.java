package io.tributary.job;

import io.tributary.core.IdType;
import io.tributary.flink.ConnectedComponents;
import io.tributary.flink.ConnectedComponentsBuilder;
import io.tributary.flink.Consistency;
import io.tributary.flink.EdgeBlock;
import io.tributary.flink.Query;
import io.tributary.job.host.Checkpoints;
import io.tributary.job.host.Host;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Checks all that can be checked beforehand, builds the job and runs it. */
@Command(
        name = "run",
        sortOptions = false,
        customSynopsis = "tributary run --edges SOURCE [OPTION]...",
        description = {
            "Reads edges, keeps their components and answers queries. A SOURCE is a file, a directory or kafka:TOPIC. A TARGET is a path, - (standard output) or kafka:TOPIC. Durations read 200ms, 10s, 5min.",
            "",
            "  tributary run --edges graph.txt",
            "  tributary run --edges graph.csv --queries pairs.csv --components clusters.csv",
            "  tributary run --bootstrap-servers localhost:9092 --edges kafka:edges \\",
            "      --queries kafka:queries --answers kafka:answers --state-dir state",
            ""
        })
final class RunCommand implements Callable<Integer> {
    private static final Duration INTERVAL = Duration.ofSeconds(10);

    /** Transactional output becomes visible only with a checkpoint. */
    private static final Duration EXACTLY_ONCE_INTERVAL = Duration.ofSeconds(1);

    @Mixin
    InputOptions input = new InputOptions();

    @Mixin
    OutputOptions output = new OutputOptions();

    @Mixin
    GraphOptions graph = new GraphOptions();

    @Option(names = "--bootstrap-servers", paramLabel = "HOSTS", description = "The Kafka brokers.")
    @Nullable
    String servers;

    @Option(
            names = "--kafka-config",
            paramLabel = "FILE",
            description = "Kafka client properties, such as for TLS and SASL.")
    @Nullable
    Path kafkaConfig;

    @Option(
            names = "--state-dir",
            paramLabel = "DIR",
            description = "Keep checkpoints here, and resume from the newest.")
    @Nullable
    String stateDir;

    @Option(
            names = "--checkpoint-interval",
            paramLabel = "DURATION",
            description = "Default: 10s, or 1s with --exactly-once.")
    @Nullable
    Duration interval;

    @Option(names = "-D", paramLabel = "KEY=VALUE", description = "A setting of Flink's.")
    Map<String, String> flinkSettings = new HashMap<>();

    @Option(names = "--verbose", description = "Show Flink's and Kafka's logs, and stack traces.")
    boolean verbose;

    @Override
    public Integer call() throws Exception {
        if (verbose) {
            // The logger reads these once, so nothing that logs may be loaded before this.
            System.setProperty("org.slf4j.simpleLogger.defaultLogLevel", "info");
            System.setProperty("org.slf4j.simpleLogger.showLogName", "true");
        }
        output.check(input);
        run(input.idType());
        return 0;
    }

    private <V> void run(IdType<V> type) throws Exception {
        ConnectedComponentsBuilder<V> builder = graph.builder(type);
        try (Brokers brokers = new Brokers(servers, kafkaConfig);
                Host host = Host.open(!input.isLive(), graph.parallelism, flinkSettings)) {
            boolean checkpointed =
                    stateDir != null || interval != null || output.exactlyOnce || host.checkpointsByDefault();
            Sources<V> sources = new Sources<>(host.env(), type, this, brokers, checkpointed || !host.isLocal());
            DataStream<EdgeBlock<V>> edges = sources.edges();
            Optional<DataStream<Query<V>>> queries = sources.queries();
            boolean statsOnly = queries.isEmpty() && !input.isLive() && output.wantsStats();
            if (statsOnly) {
                queries = Optional.of(sources.statsQuery());
                builder.consistency(graph.timed() ? Consistency.EVENT_TIME : Consistency.COMPLETE);
            }
            ConnectedComponents<V> components = queries.isPresent()
                    ? builder.buildFromBlocks(edges, queries.get())
                    : builder.buildFromBlocks(edges);
            new Sinks(host, brokers, this).attach(components, sources, queries.isPresent());
            if (checkpointed) {
                host.checkpoint(new Checkpoints(
                        stateDir, interval, output.exactlyOnce ? EXACTLY_ONCE_INTERVAL : INTERVAL, sources.facts()));
            }
            brokers.close();
            host.run();
        }
    }
}
