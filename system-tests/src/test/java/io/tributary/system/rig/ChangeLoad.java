package io.tributary.system.rig;

import static org.assertj.core.api.Assertions.assertThat;

import io.tributary.core.EdgeBatch;
import io.tributary.core.IdType;
import io.tributary.testing.Ids;
import io.tributary.testing.LiveEdges;
import io.tributary.testing.Oracle;
import io.tributary.testing.RandomChanges;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/**
 * A seeded load of changes, written by a thread of its own, each to a partition picked at random and with a later
 * timestamp than the one before. Each round also adds an edge of its own, deletes that of the round before, and asks.
 */
public final class ChangeLoad implements AutoCloseable {
    private final Client client;
    private final Random random;
    private final RandomChanges<String> changes;
    private final LiveEdges<String> live = new LiveEdges<>(Oracle::text, 0);
    private final Set<String> asked = new HashSet<>();
    private final ScheduledExecutorService writer = Executors.newSingleThreadScheduledExecutor();
    private final Future<?> writing;
    private long time = System.currentTimeMillis();
    private int round;

    public ChangeLoad(Client client, long seed) {
        this.client = client;
        this.random = new Random(seed);
        this.changes =
                new RandomChanges<>(new Ids<>(IdType.TEXT, number -> "v" + number, Oracle::text), random, 300, false);
        this.writing = writer.scheduleWithFixedDelay(this::writeRound, 0, 20, TimeUnit.MILLISECONDS);
    }

    /** Waits until the job has answered a query that is written after this call. */
    public void awaitAnswers() throws Exception {
        client.answerTo(writer.submit(() -> client.send("{\"op\":\"stats\"}")).get());
    }

    /** Stops writing, and checks the counts, every answer about a deleted edge, and the table of assignments. */
    public void verify() throws Exception {
        assertThat(writing.isDone()).as("the writer has failed").isFalse();
        writer.shutdown();
        assertThat(writer.awaitTermination(1, TimeUnit.MINUTES)).isTrue();
        Oracle<String> oracle = live.oracle();
        assertThat(Client.counts(client.ask("{\"op\":\"stats\"}"))).isEqualTo(oracle.counts());
        assertThat(client.read(
                        "answers",
                        seen -> seen.stream()
                                .map(answer -> answer.get("id").asText())
                                .collect(Collectors.toSet())
                                .containsAll(asked)))
                .filteredOn(answer -> answer.has("connected"))
                .isNotEmpty()
                .allMatch(answer -> !answer.get("connected").asBoolean()
                        && answer.get("complete").asBoolean());
        client.awaitTable(oracle.labels());
        System.out.printf(
                "Checked %d answers and a table of %d vertices.%n",
                asked.size(), oracle.labels().size());
    }

    /** Changes that bear on each other must not be in flight together, so each waits for the last to be acknowledged. */
    private void writeRound() {
        EdgeBatch<String> batch = changes.next(8);
        batch.add("own-" + round, "own'" + round)
                .add("own-" + (round - 1), "own'" + (round - 1))
                .as(EdgeBatch.Op.DELETE);
        live.apply(batch);
        for (int entry = 0; entry < batch.size(); entry++) {
            client.sendAt(random.nextInt(3), time++, null, json(batch, entry));
            client.producer.flush();
        }
        asked.add(client.send("own-" + (round - 1) + ",own'" + (round - 1)));
        round++;
    }

    public static String json(EdgeBatch<String> batch, int entry) {
        String ends = batch.isVertex(entry) ? "\"vertex\":\"%s\"" : "\"src\":\"%s\",\"dst\":\"%s\"";
        return "{\"op\":\"" + batch.op(entry) + "\"," + ends.formatted(batch.src(entry), batch.dst(entry)) + "}";
    }

    @Override
    public void close() {
        writer.shutdownNow();
    }
}
