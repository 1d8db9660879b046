package io.tributary.job;

import io.tributary.job.file.RetryingOutputStream;
import io.tributary.job.plan.Place;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.flink.util.TimeUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.TypeConversionException;

/** The entry point, for {@code java -jar} and for {@code flink run}. */
@Command(
        name = "tributary",
        description = "Keeps the connected components of a stream of edges, and answers questions about them.",
        subcommands = {RunCommand.class, ServeCommand.class, GenerateCommand.class},
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Tributary.Version.class,
        usageHelpWidth = 100,
        footer = {
            "",
            "bin/tributary also has the commands demo and bench.",
            "Exit status: 0 done, 1 failed, 2 bad usage or bad input."
        })
public final class Tributary {
    private Tributary() {}

    /** Runs a command. Where Flink called it, the process is not ours to end, so a failure is thrown. */
    public static void main(String[] args) {
        boolean ownProcess = StackWalker.getInstance().walk(Stream::count) == 1;
        if (ownProcess) {
            RetryingOutputStream.ownStandardOutput();
        }
        AtomicReference<@Nullable Exception> failure = new AtomicReference<>();
        int status = execute(args, failure::set);
        if (ownProcess) {
            System.exit(status);
        } else if (status != 0) {
            // Flink's application mode looks into the cause, to tell a job that is over from a program that crashed.
            throw new IllegalStateException(
                    "Tributary ended with status " + status + "; the cause is on standard error", failure.get());
        }
    }

    /** Runs a command and returns its exit status. */
    public static int execute(String... args) {
        return execute(args, failure -> {});
    }

    private static int execute(String[] args, Consumer<Exception> failed) {
        return new CommandLine(new Tributary())
                .setExpandAtFiles(false) // an id may start with @
                .setCaseInsensitiveEnumValuesAllowed(true)
                .registerConverter(Duration.class, Tributary::duration)
                .registerConverter(Place.class, Tributary::place)
                .setParameterExceptionHandler(Failures::usage)
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    failed.accept(failure);
                    return Failures.report(failure, command);
                })
                .execute(args);
    }

    private static Place place(String text) {
        try {
            return new Place(text);
        } catch (IllegalArgumentException e) {
            throw new TypeConversionException(String.valueOf(e.getMessage()));
        }
    }

    private static Duration duration(String text) {
        if (!text.matches("0|\\d{1,9} ?(ms|s|m|min|h|d)")) {
            throw new TypeConversionException(
                    "'" + text + "' is no duration; write it like 200ms, 10s, 5min, 2h or 7d");
        }
        return TimeUtils.parseDuration(text);
    }

    /** Gives the version in the jar's manifest, and that of the state format. */
    static final class Version implements CommandLine.IVersionProvider {
        /** {@code VersionTest} holds this to what snapshots and {@code run.properties} are written with. */
        private static final int STATE_FORMAT = 2;

        @Override
        public String[] getVersion() {
            String version = Tributary.class.getPackage().getImplementationVersion();
            return new String[] {
                "tributary " + Objects.requireNonNullElse(version, "(not packaged)") + " (state format " + STATE_FORMAT
                        + ")"
            };
        }
    }
}
