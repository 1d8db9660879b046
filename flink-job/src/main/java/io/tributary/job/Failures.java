package io.tributary.job;

import io.tributary.core.GraphTooLargeException;
import io.tributary.core.SnapshotException;
import io.tributary.formats.BadInputException;
import io.tributary.job.file.WriteException;
import io.tributary.job.state.CheckpointAdapter;
import io.tributary.kafka.internal.client.KafkaProblem;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** Turns a failure into one message and an exit status. Only a fault of our own gets a stack trace. */
final class Failures {
    private static final int FAILED = 1;
    private static final int BAD_INPUT = 2;
    private static final String MORE_HEAP = " With bin/tributary, set JAVA_OPTS=-Xmx8g or more.";

    private Failures() {}

    static int usage(ParameterException mistake, String[] args) {
        CommandLine command = mistake.getCommandLine();
        PrintWriter err = command.getErr();
        List<String> unknown = command.getUnmatchedArguments();
        // A mistyped required option is also a missing one, and the typo is what the user needs to hear of.
        ParameterException shown =
                unknown.isEmpty() ? mistake : new CommandLine.UnmatchedArgumentException(command, unknown);
        err.println("tributary: " + shown.getMessage());
        CommandLine.UnmatchedArgumentException.printSuggestions(shown, err);
        err.println("Try '" + command.getCommandSpec().qualifiedName() + " --help'.");
        return BAD_INPUT;
    }

    static int report(Exception failure, CommandLine command) {
        List<Throwable> causes = CheckpointAdapter.causes(failure);
        Map<String, String> settings = command.getCommand() instanceof RunCommand run ? run.flinkSettings : Map.of();
        Verdict verdict = causes.stream()
                .map(Failures::ours)
                .flatMap(Optional::stream)
                .findFirst()
                .orElseGet(() -> others(causes, settings));
        if (verdict.unexpected || (command.getCommand() instanceof RunCommand run && run.verbose)) {
            failure.printStackTrace(command.getErr());
        }
        command.getErr().println(verdict.status == BAD_INPUT ? verdict.message : "tributary: " + verdict.message);
        return verdict.status;
    }

    private record Verdict(int status, String message, boolean unexpected) {
        Verdict(int status, @Nullable String message) {
            this(status, String.valueOf(message), false);
        }
    }

    private static Optional<Verdict> ours(Throwable cause) {
        if (cause instanceof BadInputException) {
            return Optional.of(new Verdict(BAD_INPUT, cause.getMessage()));
        }
        if (cause instanceof SnapshotException) {
            return Optional.of(new Verdict(BAD_INPUT, "the saved state does not fit this run: " + cause.getMessage()));
        }
        if (cause instanceof KafkaProblem problem) {
            return Optional.of(new Verdict(problem.isMistake() ? BAD_INPUT : FAILED, cause.getMessage()));
        }
        if (cause instanceof CancellationException || cause instanceof WriteException) {
            return Optional.of(new Verdict(FAILED, cause.getMessage()));
        }
        if (cause.getCause() instanceof GraphTooLargeException tooLarge) { // the operator has added the remedy
            return Optional.of(
                    new Verdict(FAILED, cause.getMessage() + "." + (tooLarge.getCause() == null ? "" : MORE_HEAP)));
        }
        return Optional.empty();
    }

    private static Verdict others(List<Throwable> causes, Map<String, String> settings) {
        Throwable root = causes.get(causes.size() - 1);
        if (root instanceof OutOfMemoryError) {
            return new Verdict(
                    FAILED,
                    "out of memory (" + root.getMessage()
                            + "); raise -Xmx or, on a cluster, taskmanager.memory.task.heap.size." + MORE_HEAP);
        }
        if (CheckpointAdapter.isNewInputOfFinishedOperator(root)) {
            return new Verdict(
                    BAD_INPUT,
                    "the saved state does not fit this run: a source was added where all had been read to their end, which event time does not allow");
        }
        if (causes.stream().anyMatch(CheckpointAdapter::isRestoreFailure)) {
            return new Verdict(
                    BAD_INPUT, "the saved state is damaged, has a part missing or does not fit this run: " + root);
        }
        Optional<String> rejected = RejectedSettings.explain(settings, causes);
        if (rejected.isPresent()) {
            return new Verdict(BAD_INPUT, rejected.get());
        }
        boolean outside = root instanceof IOException || root instanceof KafkaException;
        return new Verdict(FAILED, outside ? String.valueOf(root.getMessage()) : root.toString(), !outside);
    }
}
