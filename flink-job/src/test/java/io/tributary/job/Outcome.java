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
    /** Splits the command at spaces, after which each {@code ?} takes the next argument. */
    static Outcome of(String command, Object... arguments) {
        Iterator<Object> next = List.of(arguments).iterator();
        String[] args = Stream.of(command.split(" "))
                .map(word -> word.equals("?") ? next.next().toString() : word)
                .toArray(String[]::new);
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
