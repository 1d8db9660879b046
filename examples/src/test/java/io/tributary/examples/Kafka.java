package io.tributary.examples;

import io.tributary.examples.demo.JavaProcess;
import io.tributary.examples.demo.LocalBroker;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The one broker that all tests share. It ends with this JVM. */
final class Kafka {
    static final Path ROOT = Path.of(System.getProperty("tributary.root"));
    static final String PASSWORD = "correct-horse-battery";
    static final String SASL_SERVERS;
    static final LocalBroker BROKER;

    static {
        try {
            SASL_SERVERS = "127.0.0.1:" + JavaProcess.freePort();
            BROKER = new LocalBroker(
                    Files.createTempDirectory(ROOT.resolve("examples/target"), "broker"),
                    JavaProcess.LIGHT,
                    settings -> {
                        settings.merge(
                                "listeners",
                                ",SASL_PLAINTEXT://" + SASL_SERVERS,
                                (plain, sasl) -> plain + sasl.toString());
                        settings.setProperty(
                                "listener.security.protocol.map",
                                "PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,SASL_PLAINTEXT:SASL_PLAINTEXT");
                        settings.setProperty("sasl.enabled.mechanisms", "PLAIN");
                        settings.setProperty(
                                "listener.name.sasl_plaintext.plain.sasl.jaas.config",
                                login("user_ada=\"" + PASSWORD + "\""));
                        settings.setProperty("log.cleaner.backoff.ms", "200");
                    });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Kafka() {}

    static String login(String options) {
        return "org.apache.kafka.common.security.plain.PlainLoginModule required " + options + ";";
    }

    /** A properties file that logs in as ada. */
    static Path saslConfig(Path folder, String passwordOption) throws IOException {
        return Files.write(
                folder.resolve("kafka.properties"),
                List.of(
                        "security.protocol=SASL_PLAINTEXT",
                        "sasl.mechanism=PLAIN",
                        "sasl.jaas.config=" + login("username=\"ada\" " + passwordOption)));
    }
}
