package io.tributary.job;

import io.tributary.core.IdType;
import io.tributary.core.internal.spec.EngineOptions;
import io.tributary.core.internal.spec.GraphSpec;
import io.tributary.flink.internal.OperatorOptions;
import io.tributary.formats.BadInputException;
import io.tributary.formats.Links;
import io.tributary.job.direct.DirectRun;
import io.tributary.job.host.Host;
import io.tributary.job.plan.Checkpoints;
import io.tributary.job.plan.Finder;
import io.tributary.job.plan.InputPlan;
import io.tributary.job.plan.OutputPlan;
import io.tributary.job.plan.Plan;
import io.tributary.job.state.Savepoint;
import io.tributary.job.wiring.Job;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A run, from top to bottom: the options become a plan, the plan becomes a job, and a host runs it. */
@Command(
        name = "run",
        sortOptions = false,
        modelTransformer = DeclaredOptions.class,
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

    @Spec
    CommandSpec command;

    @Mixin
    InputOptions input = new InputOptions();

    @Mixin
    IdentityOptions identities = new IdentityOptions();

    @Mixin
    KafkaOptions kafka = new KafkaOptions();

    @Option(
            names = "--exactly-once",
            order = 1,
            description = "Write to Kafka in transactions. The default, at least once, answers sooner.")
    boolean exactlyOnce;

    @Option(
            names = "--state-dir",
            order = 1,
            paramLabel = "DIR",
            description = "Keep checkpoints here, and resume from the newest.")
    @Nullable
    String stateDir;

    @Option(
            names = "--checkpoint-interval",
            order = 1,
            paramLabel = "DURATION",
            description = "Default: 10s, or 1s where output is written in transactions.")
    @Nullable
    Duration interval;

    @Option(names = "-D", order = 1, paramLabel = "KEY=VALUE", description = "A setting of Flink's.")
    Map<String, String> flinkSettings = new HashMap<>();

    @Option(names = "--verbose", order = 1, description = "Show Flink's and Kafka's logs, and stack traces.")
    boolean verbose;

    @Override
    public Integer call() throws Exception {
        if (verbose) {
            // The logger reads these once, so nothing that logs may be loaded before this.
            System.setProperty("org.slf4j.simpleLogger.defaultLogLevel", "info");
            System.setProperty("org.slf4j.simpleLogger.showLogName", "true");
        }
        if (Host.joinRecoveredJob()) {
            return 0;
        }
        Plan<?> plan = plan(input.idType());
        if (DirectRun.suits(plan)) {
            DirectRun.run(plan);
            return 0;
        }
        try (Host host = Host.open(plan)) {
            Job.assemble(plan, host);
            host.run();
        }
        return 0;
    }

    /** Checks all that can be checked beforehand, and the cheap things first. */
    private <V> Plan<V> plan(IdType<V> type) {
        Links links = identities.links();
        GraphSpec<V> given = Checked.option(() -> identities.addTo(DeclaredOptions.graph(command, type), links));
        if (given.has(OperatorOptions.SHARD_SIZE) && !given.has(EngineOptions.SHARDS)) {
            throw new BadInputException("--shard-size needs --shards");
        }
        OutputPlan outputs = OutputPlan.of(DeclaredOptions.targets(command), exactlyOnce, given.changing());
        outputs.check(input.all(), input.isLive());
        GraphSpec<V> graph = Checked.option(() -> outputs.fit(given));
        Checkpoints checkpoints = checkpoints(!outputs.transactional().isEmpty());
        Configuration flink = Configuration.fromMap(flinkSettings);
        Optional<Savepoint> savepoint = Savepoint.in(flink);
        boolean restorable = checkpoints != null
                || Host.isCluster()
                || savepoint.isPresent()
                || flink.contains(CheckpointingOptions.CHECKPOINTING_INTERVAL);
        boolean byContent = checkpoints != null
                || (restorable && savepoint.filter(Savepoint::knowsFilesByPlace).isEmpty());
        try (Finder finder = new Finder(kafka.servers, kafka.config, byContent)) {
            InputPlan<V> inputs = input.plan(graph, links, finder);
            finder.requireTargets(outputs);
            return new Plan<>(inputs, graph, outputs, finder.access(), checkpoints, restorable, flinkSettings);
        }
    }

    /** A live job on a cluster takes checkpoints without being asked to. */
    private @Nullable Checkpoints checkpoints(boolean transactional) {
        boolean wanted = stateDir != null || interval != null || transactional || (Host.isCluster() && input.isLive());
        return wanted ? new Checkpoints(stateDir, interval, transactional ? EXACTLY_ONCE_INTERVAL : INTERVAL) : null;
    }
}
