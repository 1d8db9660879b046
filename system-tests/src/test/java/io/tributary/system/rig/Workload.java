package io.tributary.system.rig;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.tributary.testing.Oracle;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A seeded load of edges and queries, written by a thread of its own, whose every answer is known exactly. Each round
 * has vertices of its own, so no later edge can change an answer, and queries go back to any earlier round, so lost
 * state shows.
 */
public final class Workload implements AutoCloseable {
    /** The options of a job that takes a timed workload. */
    public static final String EVENT_TIME = "--consistency event-time --lateness 100ms --quiet-timeout 10min";

    private static final int EDGES = 30;
    private static final int VERTICES = 40;
    private static final int ROUND_MILLIS = 100;

    private final Client client;
    private final boolean timed;
    private final Random random;
    private final List<List<String>> edges = new ArrayList<>();
    private final Map<String, Consumer<JsonNode>> checks = new HashMap<>();
    private final ScheduledExecutorService writer = Executors.newSingleThreadScheduledExecutor();
    private final Future<?> writing;

    public Workload(Client client, boolean timed, long seed) {
        this.client = client;
        this.timed = timed;
        this.random = new Random(seed);
        this.writing = writer.scheduleWithFixedDelay(this::writeRound, 0, 20, TimeUnit.MILLISECONDS);
    }

    /** Waits until the job has answered a query that is written after this call. */
    public void awaitAnswers() throws Exception {
        client.answerTo(writer.submit(() -> askStats(Math.max(0, rounds() - 1))).get());
    }

    /** Stops writing, and checks every answer and the merge feed. */
    public void verify(boolean exactlyOnce) throws Exception {
        assertThat(writing.isDone()).as("the writer has failed").isFalse();
        writer.shutdown();
        assertThat(writer.awaitTermination(1, TimeUnit.MINUTES)).isTrue();
        Oracle<String> all = oracle(0, edges.size());
        if (timed) {
            client.write(0, edge(List.of("end", "end"), Integer.MAX_VALUE)); // moves the watermark past everything
        }
        assertThat(Client.counts(client.answerTo(askStats(rounds())))).isEqualTo(all.counts());

        List<JsonNode> answers = client.read(
                "answers",
                seen -> seen.stream().map(answer -> answer.get("id")).distinct().count() == checks.size());
        answers.forEach(answer -> checks.get(answer.get("id").asText()).accept(answer));
        long joins = all.counts().get(0) - all.counts().get(2);
        List<JsonNode> merges = client.read(
                "merges",
                seen -> seen.stream().map(merge -> merge.get("from")).distinct().count() >= joins);
        all.assertMerges(merges.stream()
                .map(merge ->
                        List.of(merge.get("from").asText(), merge.get("into").asText()))
                .toList());
        if (exactlyOnce) {
            assertThat(client.readToEnd("answers")).hasSize(checks.size());
            assertThat(client.readToEnd("merges")).hasSize((int) joins);
        }
        assertThat(client.readToEnd("rejects")).isEmpty();
        System.out.printf(
                "Checked %d answers and %d merges over %d edges.%n", answers.size(), merges.size(), edges.size());
    }

    private int rounds() {
        return edges.size() / EDGES;
    }

    private void writeRound() {
        int round = rounds();
        for (int i = 0; i < EDGES; i++) {
            List<String> edge = List.of(vertex(round), vertex(round));
            edges.add(edge);
            client.producer.send(client.edge(random.nextInt(3), edge(edge, round * ROUND_MILLIS + i)));
        }
        client.producer.flush();
        ask(round);
        ask(random.nextInt(round + 1));
    }

    private static String edge(List<String> ends, long time) {
        return "{\"src\":\"%s\",\"dst\":\"%s\",\"time\":%d}".formatted(ends.get(0), ends.get(1), time);
    }

    private void ask(int round) {
        int first = round * EDGES;
        int seen = timed ? 1 + random.nextInt(EDGES) : EDGES;
        String at = timed ? ",\"at\":" + (round * ROUND_MILLIS + seen - 1) : "";
        Oracle<String> then = oracle(first, first + seen);
        String src = vertex(round);
        String dst = vertex(round);
        String pair = "\"src\":\"" + src + "\",\"dst\":\"" + dst + "\"";
        expect("{" + pair + at + "}", answer -> {
            assertThat(answer.get("connected").asBoolean()).as("%s", answer).isEqualTo(then.connected(src, dst));
            if (timed && !src.equals(dst) && then.connected(src, dst)) {
                int needed = IntStream.rangeClosed(1, seen)
                        .filter(count -> oracle(first, first + count).connected(src, dst))
                        .findFirst()
                        .orElseThrow();
                assertThat(answer.get("since").asLong()).isEqualTo(round * ROUND_MILLIS + needed - 1);
            }
        });
        expect(
                "{\"op\":\"component\",\"vertex\":\"" + src + "\"" + at + "}",
                answer -> assertThat(answer.get("component").asText() + " " + answer.get("size"))
                        .isEqualTo(then.label(src) + " " + then.size(src)));
        checks.put(client.send("{\"op\":\"path\"," + pair + "}"), answer -> {
            List<String> path =
                    answer.path("path").valueStream().map(JsonNode::asText).toList();
            if (!timed || answer.get("complete").asBoolean()) { // under event time a path has no time to wait for
                oracle(first, first + EDGES).assertPath(src, dst, path);
            }
        });
    }

    private String askStats(int rounds) {
        int count = timed ? rounds * EDGES : edges.size();
        String at = timed ? ",\"at\":" + (rounds * ROUND_MILLIS - 1) : "";
        return expect(
                "{\"op\":\"stats\"" + at + "}",
                answer -> assertThat(answer.get("edges").asInt()).isBetween(count, timed ? count : edges.size()));
    }

    private String expect(String query, Consumer<JsonNode> check) {
        String id = client.send(query);
        checks.put(
                id,
                check.andThen(answer -> assertThat(answer.get("complete").asBoolean())
                        .as("%s", answer)
                        .isTrue()));
        return id;
    }

    private String vertex(int round) {
        return "r" + round + "-v" + random.nextInt(VERTICES);
    }

    private Oracle<String> oracle(int from, int to) {
        Oracle<String> oracle = Oracle.text();
        edges.subList(from, to).forEach(edge -> oracle.addEdge(edge.get(0), edge.get(1)));
        return oracle;
    }

    @Override
    public void close() {
        writer.shutdownNow();
    }
}
