package io.tributary.system.rig;

import static org.awaitility.Awaitility.await;

import io.tributary.examples.demo.JavaProcess;
import io.tributary.examples.demo.LocalBroker;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import org.apache.kafka.clients.producer.KafkaProducer;

/** The one broker that all tests share. It ends with this JVM. */
public final class Kafka {
    public static final Path ROOT = Path.of(System.getProperty("tributary.root"));
    public static final String PASSWORD = "correct-horse-battery";
    public static final String SASL_SERVERS;
    public static final LocalBroker BROKER;

    static {
        try {
            SASL_SERVERS = "127.0.0.1:" + JavaProcess.freePort();
            BROKER = new LocalBroker(
                    Files.createTempDirectory(ROOT.resolve("system-tests/target"), "broker"),
                    JavaProcess.LIGHT,
                    settings -> {
                        addSasl(settings, SASL_SERVERS);
                        settings.setProperty("log.cleaner.backoff.ms", "200");
                        settings.setProperty("log.retention.ms", "-1"); // some tests date their records to 1970
                    });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Kafka() {}

    static void addSasl(Properties settings, String servers) {
        settings.setProperty("listeners", settings.getProperty("listeners") + ",SASL_PLAINTEXT://" + servers);
        settings.setProperty(
                "listener.security.protocol.map",
                "PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,SASL_PLAINTEXT:SASL_PLAINTEXT");
        settings.setProperty("sasl.enabled.mechanisms", "PLAIN");
        settings.setProperty(
                "listener.name.sasl_plaintext.plain.sasl.jaas.config", login("user_ada=\"" + PASSWORD + "\""));
    }

    public static String login(String options) {
        return "org.apache.kafka.common.security.plain.PlainLoginModule required " + options + ";";
    }

    /** Deletes a topic, if there is one, and waits until the broker no longer lists it. */
    public static void deleteTopic(String name) throws Exception {
        if (topics().contains(name)) {
            BROKER.admin().deleteTopics(List.of(name)).all().get();
            await().atMost(Client.PATIENCE).until(() -> !topics().contains(name));
        }
    }

    private static Set<String> topics() throws Exception {
        return BROKER.admin().listTopics().names().get();
    }

    /** A producer that is ready to begin a transaction. */
    public static KafkaProducer<String, String> transactional(String id) {
        KafkaProducer<String, String> producer = BROKER.producer(Map.of("transactional.id", id));
        producer.initTransactions();
        return producer;
    }

    /** A properties file that logs in as ada. */
    public static Path saslConfig(Path folder, String passwordOption) throws IOException {
        return Files.write(
                folder.resolve("kafka.properties"),
                List.of(
                        "security.protocol=SASL_PLAINTEXT",
                        "sasl.mechanism=PLAIN",
                        "sasl.jaas.config=" + login("username=\"ada\" " + passwordOption)));
    }
}
