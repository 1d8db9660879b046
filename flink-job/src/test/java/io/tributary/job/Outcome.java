package io.tributary.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;

/** What a command gave when it was run inside this JVM. */
record Outcome(int status, String out, String err) {
    private static final boolean ON_BOTH_HOSTS = Boolean.getBoolean("tributary.slow");

    /**
     * Splits the command at spaces, after which each {@code ?} takes the next argument. With the slow tests on, a run that needs
     * no Flink is also made on one, by giving it a setting, and must give the same there.
     */
    static Outcome of(String command, Object... arguments) {
        Iterator<Object> next = List.of(arguments).iterator();
        String[] args = Stream.of(command.split(" "))
                .map(word -> word.equals("?") ? next.next().toString() : word)
                .toArray(String[]::new);
        if (ON_BOTH_HOSTS
                && args[0].equals("run")
                && Stream.of(args)
                        .noneMatch(word ->
                                word.matches("-D.*|--(state-dir|checkpoint-interval|parallelism|help)|event-time"))) {
            Outcome onFlink = of(Stream.concat(Stream.of(args), Stream.of("-Dpipeline.name=test"))
                    .toArray(String[]::new));
            Outcome direct = of(args);
            assertThat(direct.status)
                    .as("the status without Flink; %s, but %s", direct, onFlink)
                    .isEqualTo(onFlink.status);
            boolean batched = command.matches(".*--(merges|assignments) -.*|.*--paths.*|.*latest.*");
            if (direct.status == 0 && !batched) {
                assertThat(direct.out.lines().sorted())
                        .as("the output without Flink")
                        .containsExactlyElementsOf(onFlink.out.lines().sorted().toList());
            }
            return direct;
        }
        return of(args);
    }

    private static Outcome of(String[] args) {
        PrintStream realOut = System.out;
        PrintStream realErr = System.err;
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        System.setOut(new PrintStream(out, true, UTF_8));
        System.setErr(new PrintStream(err, true, UTF_8));
        try {
            return new Outcome(Tributary.execute(args), out.toString(UTF_8), err.toString(UTF_8));
        } finally {
            System.setOut(realOut);
            System.setErr(realErr);
        }
    }

    /** The lines of a command that succeeded. */
    List<JsonNode> json() {
        assertThat(status).as(err).isZero();
        return parse(out);
    }

    /** Vertices, edges, components and the largest size. */
    List<Long> counts() {
        assertThat(json()).hasSize(1);
        return Stream.of("vertices", "edges", "components", "largest")
                .map(field -> json().get(0).get(field).asLong())
                .toList();
    }

    void assertRefused(String... phrases) {
        assertThat(status).as(err).isEqualTo(2);
        assertThat(err).contains(phrases).doesNotContain("\tat ");
        assertThat(out).isEmpty();
    }

    static List<JsonNode> parse(String lines) {
        try {
            return new ObjectMapper()
                    .readerFor(JsonNode.class)
                    .<JsonNode>readValues(lines)
                    .readAll();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
