package io.tributary.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.tributary.examples.demo.JavaProcess;
import io.tributary.system.rig.Kafka;
import io.tributary.system.rig.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the README and the docs to the product. */
class DocsIT {
    @TempDir
    Path folder;

    static Stream<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(Kafka.ROOT.resolve("docs"))) {
            return Stream.concat(
                    Stream.of(Kafka.ROOT.resolve("README.md")),
                    docs.filter(file -> file.toString().endsWith(".md")))
                    .toList()
                    .stream();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void javaSnippetsAreFromTheExamplesWhichOtherTestsRun(Path page) throws IOException {
        StringBuilder examples = new StringBuilder();
        try (Stream<Path> files = Files.list(Kafka.ROOT.resolve("examples/src/main/java/io/tributary/examples"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                examples.append(Files.readString(file).replaceAll("\\s", ""));
            }
        }
        assertThat(matches("(?s)```java\n(.*?)```", page))
                .allMatch(snippet -> examples.indexOf(snippet.replaceAll("\\s", "")) >= 0);
    }

    @ParameterizedTest
    @MethodSource("pages")
    void consoleSessionsGiveTheOutputThatTheyShow(Path page) throws Exception {
        String jar = JavaProcess.java() + " " + String.join(" ", JavaProcess.LIGHT) + " -jar '"
                + Kafka.ROOT.resolve("flink-job/target/tributary-local.jar") + "'";
        for (String session : matches("(?s)```console\n(.*?)```", page)) {
            String script = session.lines()
                    .filter(line -> line.startsWith("$ "))
                    .map(line -> line.substring(2).replace("bin/tributary", jar))
                    .collect(Collectors.joining("\n"));
            try (Program shell = new Program(folder, new ProcessBuilder("bash", "-ec", script))) {
                assertThat(shell.assertEnds(0).out().lines())
                        .containsExactlyElementsOf(session.lines()
                                .filter(line -> !line.startsWith("$ "))
                                .toList());
            }
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void linksLeadSomewhere(Path page) throws IOException {
        for (String link : matches("]\\((?!http)([^)]+)", page)) {
            String[] parts = link.split("#");
            Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
            assertThat(target).exists();
            if (parts.length > 1) {
                assertThat(matches("(?m)^#+ (.*)", target))
                        .as(link)
                        .map(heading -> heading.toLowerCase(Locale.ROOT)
                                .replaceAll("[^\\w -]", "")
                                .replace(' ', '-'))
                        .contains(parts[1]);
            }
        }
    }

    private static List<String> matches(String pattern, Path page) throws IOException {
        return Pattern.compile(pattern)
                .matcher(Files.readString(page))
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
