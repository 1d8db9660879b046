package io.tributary.examples.demo;

import io.tributary.core.generate.EdgeGenerator;
import io.tributary.core.generate.Shape;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** What the demo writes and asks. Every line of JSON that it shows is read from a topic. */
final class Story implements AutoCloseable {
    private static final int IDENTIFIERS = 300_000;
    private static final int SIGHTINGS = 100_000;

    private final JavaProcess job;
    private final KafkaProducer<String, String> producer;
    private final KafkaConsumer<String, String> answers;
    private final KafkaConsumer<String, String> assignments;
    private final Map<String, String> latest = new HashMap<>();
    private int asked;

    Story(LocalBroker broker, JavaProcess job) {
        this.job = job;
        this.producer = broker.producer(Map.of());
        this.answers = broker.consumer("answers");
        this.assignments = broker.consumer("assignments");
    }

    void tell() throws IOException, InterruptedException {
        say("Each edge says that two identifiers were seen together. Here go 100,000, and three about Ada.");
        streamCrowd();
        write("laptop,ada@example.org", "laptop,cookie-ada", "phone,app-ada");
        ask("\"op\":\"stats\"");

        say("A component is a person, and its id is its smallest identifier. Whose cookie is this?");
        ask("\"op\":\"component\",\"vertex\":\"cookie-ada\"");

        say("Nothing ties the app on her phone to that cookie yet.");
        ask("\"src\":\"app-ada\",\"dst\":\"cookie-ada\"");

        say("Now she signs in on the phone. A query sees every edge that was written before it.");
        write("phone,ada@example.org");
        ask("\"src\":\"app-ada\",\"dst\":\"cookie-ada\"");

        say("A topic of assignments keeps other systems' tables of who is who up to date.");
        showAssignment("cookie-ada", "phone");

        say("And a path says why.");
        ask("\"op\":\"path\",\"src\":\"app-ada\",\"dst\":\"cookie-ada\"");

        say("A broken script sends the id \"undefined\" for Ada and for Ben. That makes them one person.");
        write("pc,ben@example.org", "laptop,undefined", "pc,undefined");
        ask("\"op\":\"members\",\"vertex\":\"ben@example.org\"");
        showAssignment("cookie-ada", "pc");

        say("Blocking that id takes out its edges, and parts them again.");
        write("{\"op\":\"block\",\"vertex\":\"undefined\"}");
        ask("\"op\":\"members\",\"vertex\":\"ben@example.org\"");
        showAssignment("cookie-ada", "phone");
    }

    private void showAssignment(String vertex, String component) throws IOException, InterruptedException {
        System.out.println("  table   " + read(assignments, vertex, "\"component\":\"" + component + "\""));
    }

    private void streamCrowd() {
        int[] ends = new int[2 * SIGHTINGS];
        new EdgeGenerator(Shape.RANDOM, IDENTIFIERS, SIGHTINGS, 1).fill(0, SIGHTINGS, ends);
        for (int i = 0; i < ends.length; i += 2) {
            send("edges", identifier(ends[i]) + "," + identifier(ends[i + 1]));
        }
    }

    private static String identifier(int number) {
        return switch (number % 3) {
            case 0 -> "cookie-" + number;
            case 1 -> "device-" + number;
            default -> "user" + number + "@example.org";
        };
    }

    private void write(String... edges) {
        for (String edge : edges) {
            System.out.println("  edge    " + edge);
            send("edges", edge);
        }
        producer.flush();
    }

    private void ask(String fields) throws IOException, InterruptedException {
        asked++;
        String query = "{\"id\":\"q" + asked + "\"," + fields + "}";
        System.out.println("  query   " + query);
        send("queries", query);
        System.out.println("  answer  " + read(answers, "q" + asked, ""));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // a lost record would show in the answers
    private void send(String topic, String value) {
        producer.send(new ProducerRecord<>(topic, value));
    }

    /** The latest record of a key, once it has some text. */
    private String read(KafkaConsumer<String, String> consumer, String key, String text)
            throws IOException, InterruptedException {
        job.waitFor("the record " + key, () -> {
            for (ConsumerRecord<String, String> record : consumer.poll(Duration.ofMillis(100))) {
                latest.compute(record.key(), (same, earlier) -> record.value());
            }
            return latest.containsKey(key) && latest.get(key).contains(text);
        });
        return Objects.requireNonNull(latest.get(key));
    }

    private static void say(String text) {
        System.out.println();
        System.out.println(text);
    }

    @Override
    public void close() {
        producer.close();
        answers.close(CloseOptions.timeout(Duration.ZERO));
        assignments.close(CloseOptions.timeout(Duration.ZERO));
    }
}
