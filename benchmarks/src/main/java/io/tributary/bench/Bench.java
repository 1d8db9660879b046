package io.tributary.bench;

import io.tributary.bench.engine.EngineCommand;
import io.tributary.bench.job.JobCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The entry point. Exit status: 0 measured, whether or not targets were met; 1 failed; 2 bad usage. */
@Command(
        name = "tributary bench",
        description = "Measures Tributary beside its baselines.",
        subcommands = {EngineCommand.class, JobCommand.class})
public final class Bench {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    private Bench() {}

    /** The command, ready to execute. */
    public static CommandLine commandLine() {
        return new CommandLine(new Bench()).setCaseInsensitiveEnumValuesAllowed(true);
    }

    public static void main(String[] args) {
        System.setProperty("java.awt.headless", "true");
        System.exit(commandLine().execute(args));
    }
}
