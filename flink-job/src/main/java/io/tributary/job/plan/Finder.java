package io.tributary.job.plan;

import io.tributary.formats.BadInputException;
import io.tributary.job.file.SourceFile;
import io.tributary.kafka.internal.client.KafkaAccess;
import io.tributary.kafka.internal.client.SettingNames;
import io.tributary.kafka.internal.client.Topics;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Looks for a run's sources and targets. It asks no broker unless one of them is a topic. */
public final class Finder implements AutoCloseable {
    private static final SettingNames SETTING_NAMES =
            new SettingNames("--bootstrap-servers", "--kafka-config", "--skip-lost-edges");

    private final @Nullable String servers;
    private final @Nullable Path kafkaConfig;
    private final boolean byContent;
    private @Nullable KafkaAccess access;
    private @Nullable Topics topics;

    /** A run that saves or restores state knows its files {@code byContent}, which costs one more pass over them. */
    public Finder(@Nullable String servers, @Nullable Path kafkaConfig, boolean byContent) {
        this.servers = servers;
        this.kafkaConfig = kafkaConfig;
        this.byContent = byContent;
    }

    /** The sources of edges, or of queries. Their ids follow what they are, not their place in the command. */
    public List<Origin> sources(String role, List<Place> places) {
        Set<String> ids = new HashSet<>();
        List<Origin> found = new ArrayList<>();
        for (Place place : places) {
            if (place.isTopic()) {
                Topics.Survey topic = topics().requireSource(place.topic());
                found.add(new Origin.Topic(place, role + "/" + place.name(), topic.id(), topic.ends()));
            } else {
                List<SourceFile> files = SourceFile.list(place.name());
                String id = role + "/file:" + (byContent ? SourceFile.fingerprint(files) : "");
                while (!ids.add(id)) {
                    id += "+";
                }
                found.add(new Origin.Files(place, id, List.copyOf(files)));
            }
        }
        return List.copyOf(found);
    }

    /** Checks that the topics among the targets can be written. */
    public void requireTargets(OutputPlan output) {
        output.targets().values().stream()
                .filter(Place::isTopic)
                .forEach(target -> topics().requireTarget(target.topic()));
    }

    /** The way to the brokers, if they were needed. */
    public @Nullable KafkaAccess access() {
        return access;
    }

    private Topics topics() {
        if (topics == null) {
            access = new KafkaAccess(clientProperties(), SETTING_NAMES);
            topics = new Topics(access);
        }
        return topics;
    }

    /** What {@code --kafka-config} and {@code --bootstrap-servers} give. */
    public Properties clientProperties() {
        Properties client = kafkaConfig == null ? new Properties() : read(kafkaConfig);
        if (servers != null) {
            client.setProperty(KafkaAccess.SERVERS, servers);
        }
        if (!client.containsKey(KafkaAccess.SERVERS)) {
            throw new BadInputException("a kafka: source or target needs --bootstrap-servers HOST:PORT");
        }
        return client;
    }

    /** As Kafka's own tools read it, but for the byte-order mark that Windows editors add. */
    private static Properties read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            Properties properties = new Properties();
            String text = new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
            properties.load(new StringReader(text.replaceFirst("^\u00EF\u00BB\u00BF", "")));
            return properties;
        } catch (IOException e) {
            throw SourceFile.unreadable(file.toString(), e);
        } catch (IllegalArgumentException e) {
            throw new BadInputException(file + ": a backslash must be doubled in a properties file");
        }
    }

    @Override
    public void close() {
        if (topics != null) {
            topics.close();
        }
    }
}
