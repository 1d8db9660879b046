package io.tributary.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The command line takes what its releases took. The present lines are left in {@code target}, for the next release. */
class ReleasedOptionsTest {
    @Test
    void noReleasedOptionIsGoneAndNoMoreAreRequired() throws IOException {
        SortedSet<String> lines = new TreeSet<>();
        describe(new CommandLine(Tributary.class).getCommandSpec(), lines);
        Files.write(Path.of("target/released-options.txt"), lines);

        List<String> released = Files.readAllLines(Path.of("src/test/released-options.txt"));
        assertThat(released).isNotEmpty();
        assertThat(released.stream().filter(line -> !lines.contains(line)))
                .as("gone or changed")
                .isEmpty();
    }

    private static void describe(CommandSpec command, SortedSet<String> lines) {
        String prefix = command.qualifiedName() + ": ";
        lines.add(prefix + "requires "
                + command.args().stream()
                        .filter(argument -> argument.required())
                        .map(argument -> argument instanceof OptionSpec option ? option.longestName() : "an operand")
                        .sorted()
                        .toList());
        for (OptionSpec option : command.options()) {
            for (String name : option.names()) {
                lines.add(prefix + name + (option.arity().max() == 0 ? "" : " VALUE"));
                if (option.isMultiValue()) {
                    lines.add(prefix + name + " may be repeated");
                }
                if (!option.splitRegex().isEmpty()) {
                    lines.add(prefix + name + " is split at " + option.splitRegex());
                }
            }
        }
        command.negatedOptionsMap().keySet().forEach(name -> lines.add(prefix + name));
        command.subcommands().values().forEach(subcommand -> describe(subcommand.getCommandSpec(), lines));
    }
}
