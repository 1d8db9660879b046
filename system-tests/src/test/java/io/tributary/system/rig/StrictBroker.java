package io.tributary.system.rig;

import static org.awaitility.Awaitility.await;

import io.tributary.examples.demo.JavaProcess;
import io.tributary.examples.demo.LocalBroker;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;

/**
 * A broker for one test class to stop and to damage. It is quick to time transactions out, and to forget them. Its
 * plain port allows everything, and the user ada on its SASL port only what she is granted.
 */
public final class StrictBroker implements AutoCloseable {
    public final LocalBroker broker;
    private final Path directory;
    private final String saslServers = "127.0.0.1:" + JavaProcess.freePort();

    public StrictBroker(Path directory, Duration idExpiration) throws IOException {
        this.directory = directory;
        broker = new LocalBroker(directory, JavaProcess.LIGHT, settings -> {
            Kafka.addSasl(settings, saslServers);
            settings.putAll(Map.of(
                    "authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                    "super.users", "User:ANONYMOUS",
                    "auto.create.topics.enable", "false",
                    "transactional.id.expiration.ms", "" + idExpiration.toMillis(),
                    "transaction.remove.expired.transaction.cleanup.interval.ms", "500",
                    "transaction.abort.timed.out.transaction.cleanup.interval.ms", "500"));
        });
    }

    /** A command that logs in as ada. */
    public String asAda(Path folder, String command) throws IOException {
        Kafka.saslConfig(folder, "password=\"" + Kafka.PASSWORD + "\"");
        return command.replace(broker.servers(), saslServers) + " --kafka-config kafka.properties";
    }

    /** Allows ada an operation on whatever starts with a name. */
    public void grant(AclOperation operation, ResourceType type, String prefix) throws Exception {
        AclBinding binding = new AclBinding(
                new ResourcePattern(type, prefix, PatternType.PREFIXED),
                new AccessControlEntry("User:ada", "*", operation, AclPermissionType.ALLOW));
        broker.admin().createAcls(List.of(binding)).all().get();
        await().atMost(Client.PATIENCE)
                .until(() -> !broker.admin()
                        .describeAcls(binding.toFilter())
                        .values()
                        .get()
                        .isEmpty());
    }

    /** The file with the records of a topic's first partition. */
    public Path log(String topic) {
        return directory.resolve("data/" + topic + "-0/00000000000000000000.log");
    }

    /** Has that partition lose its end, as an unclean leader election does. The broker comes back under a new epoch. */
    public void cutBack(String topic, long bytes) throws Exception {
        broker.stop();
        Path log = log(topic);
        try (FileChannel file = FileChannel.open(log, StandardOpenOption.WRITE);
                Stream<Path> others = Files.list(log.getParent())) {
            file.truncate(bytes);
            for (Path derived : others.filter(other -> other.toString().matches(".*\\.(index|timeindex|snapshot)"))
                    .toList()) {
                Files.delete(derived);
            }
        }
        broker.restart();
    }

    @Override
    public void close() {
        broker.close();
    }
}
