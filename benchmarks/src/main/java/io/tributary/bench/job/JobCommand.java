package io.tributary.bench.job;

import io.tributary.bench.Report;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.flink.util.FileUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The command line of {@code bench job}. */
@Command(
        name = "job",
        description = "Times whole processes against a real broker, and checks every result.",
        sortOptions = false)
public final class JobCommand implements Callable<Integer> {
    /** What can be measured. */
    enum Suite {
        THROUGHPUT,
        FILE,
        PEOPLE,
        QUERIES,
        LATENCY,
        FORMATS,
        IDENTITIES,
        SHARDS,
        SQL,
        LOOKUPS,
        SCALE
    }

    @Spec
    CommandSpec spec;

    @Option(
            names = "--suite",
            split = ",",
            paramLabel = "NAME",
            description =
                    "Of throughput, file, people, queries, latency, formats, identities, shards, sql, lookups and scale. Default: all but scale.")
    List<Suite> suites = new ArrayList<>();

    @Option(names = "--json", description = "Print a line for each measurement. Tables then go to standard error.")
    boolean json;

    @Option(names = "--edges", description = "Default: ${DEFAULT-VALUE}.")
    int edges = 20_000_000;

    @Option(names = "--vertices", description = "Default: ${DEFAULT-VALUE}.")
    int vertices = 5_000_000;

    @Option(names = "--rounds", description = "Runs of each contender. Default: ${DEFAULT-VALUE}.")
    int rounds = 3;

    @Option(names = "--seconds", description = "How long latency is sampled. Default: ${DEFAULT-VALUE}.")
    int seconds = 30;

    @Option(
            names = "--scale-vertices",
            description = "The largest graph of the scale suite. Default: ${DEFAULT-VALUE}.")
    int scaleVertices = 100_000_000;

    @Option(
            names = "--against",
            paramLabel = "CHECKOUT",
            description = "Race another version in the suites people, queries and latency.")
    @Nullable
    Path against;

    @Override
    public Integer call() throws Exception {
        Report report =
                new Report(spec.commandLine().getOut(), spec.commandLine().getErr(), json);
        report.summary(Report.machine());
        Path folder = Files.createTempDirectory("tributary-bench-");
        try (Rig rig = new Rig(folder, report)) {
            EdgeList graph = new EdgeList(vertices, edges);
            if (against != null) {
                rig.time(Rig.tributary(against, "run --edges /dev/null")); // it may have to build
            }
            rig.time(Rig.tributary("run --edges /dev/null"));
            Versions versions = new Versions(report, against);
            for (Suite suite : suites.isEmpty() ? EnumSet.range(Suite.THROUGHPUT, Suite.LOOKUPS) : suites) {
                switch (suite) {
                    case THROUGHPUT -> new Throughput(rig, graph, rounds).ofTopics();
                    case FILE -> new Throughput(rig, graph, rounds).ofFile();
                    case QUERIES -> new Throughput(rig, graph, rounds).ofQueries(versions);
                    case PEOPLE -> new People(rig, edges / 2).measure(rounds, versions);
                    case LATENCY -> new Latency(rig, graph, seconds).measure(rounds, versions);
                    case FORMATS -> new Formats(rig, graph, new Race(rig, rounds)).measure();
                    case IDENTITIES -> new Identities(rig, edges / 2).measure(rounds);
                    case SHARDS -> new Shards(rig, vertices, edges).measure(rounds);
                    case SQL -> SqlJob.measure(rig, new EdgeList(vertices / 2, edges / 2), rounds);
                    case LOOKUPS -> new Lookups(rig, Math.max(1, edges / 20_000) * 1000).measure(rounds);
                    case SCALE -> new Scale(rig, scaleVertices).measure();
                }
            }
        } finally {
            FileUtils.deleteDirectory(folder.toFile());
        }
        return 0;
    }
}
