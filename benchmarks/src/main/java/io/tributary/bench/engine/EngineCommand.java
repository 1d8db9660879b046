package io.tributary.bench.engine;

import io.tributary.bench.Report;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The command line of {@code bench engine}. */
@Command(
        name = "engine",
        description = "Times the engine beside its baselines on the same edges, and checks every result.",
        sortOptions = false,
        footerHeading = "%nSuites, and the fraction of the full size that they run at:%n",
        footer = {
            "  headline    tuned, rem-cas and sequential on the paper's six streams",
            "  threads     tuned on 2 threads and on 1",
            "  textbook    the same beside sequential, with four random edges a vertex",
            "  overhead    simple on one thread, and sequential-uncompressed (1/4)",
            "  ids         int64 (1/4) and text (1/16) beside fastutil; JGraphT (1/64)",
            "  batches     batches of 100; batches from 1 to 1M (1/8)",
            "  memory      retained heap for each vertex: dense; int64 and text (1/4)",
            "  queries     random pairs after the stream: dense; int64 (1/4)",
            "  algorithms  updates and queries of every dense contender (1/8)",
            "  features    speed and heap with merges, paths, history, a blocklist (1/16)",
            "  changes     deletions beside recomputing; loading, heap, a window (1/32)",
            "  growth      each pair of features at two sizes, on four streams (1/64)",
            "  paper       the paper's tables and plots (1/4)",
            "  all         all of these, which share streams and runs",
            "%nThe two longest streams, local16 and rMat16, have half the vertices of the rest."
        })
public final class EngineCommand implements Runnable {
    @Spec
    CommandSpec spec;

    @Option(names = "--suite", split = ",", paramLabel = "NAME", description = "What to measure (default: headline).")
    List<Suite> suites = new ArrayList<>();

    @Option(names = "--json", description = "Print a line for each measurement. Tables then go to standard error.")
    boolean json;

    @Mixin
    Settings settings;

    @Override
    public void run() {
        CommandLine command = spec.commandLine();
        settings.validate(command);
        Report report = new Report(command.getOut(), command.getErr(), json);
        report.summary(Report.machine() + ". Batches have 1M edges unless stated. A speed is a median, with the"
                + " distance from the slowest run to the fastest in brackets, or a single run without them.");
        List<Experiment> experiments = (suites.isEmpty() ? List.of(Suite.HEADLINE) : suites)
                .stream()
                        .distinct()
                        .flatMap(suite -> suite.experiments(settings).stream())
                        .toList();
        new Runner(experiments, settings, report).run();
    }
}
