package io.tributary.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.tributary.system.rig.Client;
import io.tributary.system.rig.Program;
import io.tributary.testing.Oracle;
import io.tributary.testing.SharedGraphs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EventTimeIT {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void shuffledMessagesGiveTheAnswersOfEachPrefix(boolean throughKafka) throws Exception {
        List<String> lines = new ArrayList<>(Files.readAllLines(SharedGraphs.file("CollegeMsg.txt")).stream()
                .filter(line -> line.matches("\\d+\\s+\\d+\\s+\\d+"))
                .toList());
        List<String[]> inOrder = lines.stream()
                .map(line -> line.split("\\s+"))
                .sorted(Comparator.comparing(fields -> Long.parseLong(fields[2])))
                .toList();
        Random random = new Random(1);
        Collections.shuffle(lines, random);

        Map<String, String> expected = new HashMap<>();
        List<String> queries = new ArrayList<>();
        for (int prefix = 10; prefix < inOrder.size(); prefix *= 2) {
            long at = Long.parseLong(inOrder.get(prefix)[2]);
            Oracle<String> oracle = Oracle.text();
            inOrder.stream()
                    .filter(fields -> Long.parseLong(fields[2]) <= at)
                    .forEach(fields -> oracle.addEdge(fields[0], fields[1]));
            queries.add("{\"id\":\"%d\",\"op\":\"stats\",\"at\":%d}".formatted(at, at));
            expected.put("" + at, oracle.counts().toString());
            for (int i = 0; i < 50; i++) {
                String vertex = inOrder.get(random.nextInt(prefix + 100) % inOrder.size())[1];
                queries.add(
                        "{\"id\":\"%d-%d\",\"op\":\"component\",\"vertex\":%s,\"at\":%d}".formatted(at, i, vertex, at));
                expected.put(at + "-" + i, oracle.label(vertex) + " " + oracle.size(vertex));
            }
        }
        Files.write(folder.resolve("queries.jsonl"), queries);
        Files.write(folder.resolve("edges.txt"), lines);

        String options =
                "--queries queries.jsonl --consistency event-time --time-unit s --columns 1,2,3 --parallelism 2";
        try (Client client = new Client()) {
            lines.forEach(line -> client.producer.send(client.edge(random.nextInt(3), line)));
            client.producer.flush();
            List<JsonNode> answers = Program.local(
                            folder,
                            throughKafka
                                    ? client.reading("--bounded --lateness 365d " + options)
                                    : "run --edges edges.txt " + options)
                    .results();
            assertThat(answers.stream()
                            .collect(Collectors.toMap(answer -> answer.get("id").asText(), EventTimeIT::gist)))
                    .isEqualTo(expected);
        }
    }

    @Test
    void emptyPartitionsStallNothingLateEdgesCountAndAQuietTopicIsNoticed() throws Exception {
        Files.writeString(folder.resolve("history.csv"), "src,dst,time\nb,c,2000\na,b,1000\n");
        try (Client client = new Client();
                Program job = Program.local(
                        folder,
                        client.command(
                                "--edges history.csv --consistency event-time --lateness 100ms --quiet-timeout 3s --paths"))) {
            assertThat(client.ask("{\"op\":\"path\",\"src\":\"a\",\"dst\":\"b\"}")
                            .get("path"))
                    .hasSize(2);
            client.write(1, "{\"vertex\":\"has-todays-timestamp\"}");
            client.assertConnected("{\"src\":\"a\",\"dst\":\"b\",\"at\":1500}", true);
            client.write(0, "{\"src\":\"c\",\"dst\":\"d\",\"time\":5000}");
            assertThat(client.ask("{\"src\":\"a\",\"dst\":\"c\",\"at\":4000}")
                            .get("since")
                            .asLong())
                    .isEqualTo(2000);
            assertThat(client.ask("{\"src\":\"a\",\"dst\":\"d\",\"at\":6000}")
                            .get("complete")
                            .asBoolean())
                    .isFalse();

            client.write(0, "{\"src\":\"a\",\"dst\":\"late\",\"time\":10}");
            client.write(0, "{\"src\":\"x\",\"dst\":\"y\",\"time\":9000}");
            assertThat(client.ask("{\"src\":\"a\",\"dst\":\"late\",\"at\":8000}")
                            .get("since")
                            .asDouble())
                    .isBetween(4899.0, 4900.0);
            assertThat(job.err()).contains("The edges are quiet", "later than the lateness");
        }
    }

    private static String gist(JsonNode answer) {
        return answer.has("vertex")
                ? answer.get("component").asText() + " " + answer.get("size")
                : Client.counts(answer).toString();
    }
}
