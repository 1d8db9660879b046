package io.tributary.job.plan;

import io.tributary.job.file.OutputFile;
import io.tributary.job.file.SourceFile;
import io.tributary.kafka.internal.client.Topics;
import java.nio.file.Path;
import java.util.Locale;

/**
 * A SOURCE or a TARGET, as the user wrote it.
 *
 * @param name a path, {@code -} or {@code kafka:TOPIC}
 */
public record Place(String name) {
    /** Standard input or output. */
    public static final Place STANDARD = new Place("-");

    private static final String KAFKA = "kafka:";

    /** Throws {@link IllegalArgumentException} for a name that is neither. */
    public Place {
        if (name.isEmpty() || (name.startsWith(KAFKA) && !Topics.isName(name.substring(KAFKA.length())))) {
            throw new IllegalArgumentException(
                    "'" + name + "' is neither a path nor kafka:TOPIC; the brokers go in --bootstrap-servers");
        }
    }

    /** Whether it is a topic. */
    public boolean isTopic() {
        return name.startsWith(KAFKA);
    }

    /** Whether it is standard input or output. */
    public boolean isStandard() {
        return equals(STANDARD);
    }

    /** Whether components go to it as JSON. */
    public boolean takesJson() {
        return isTopic() || name.toLowerCase(Locale.ROOT).endsWith(".jsonl");
    }

    /** Whether it is a path that is named for Parquet. */
    public boolean isParquet() {
        return !isTopic() && name.matches("(?is).*\\.parquet/*");
    }

    /** The name of the topic that it is. */
    public String topic() {
        return name.substring(KAFKA.length());
    }

    /** Whether writing here could change another place: the same topic or file, or a file in that directory. */
    boolean touches(Place other) {
        if (isStandard()
                || other.isStandard()
                || isTopic()
                || other.isTopic()
                || SourceFile.isUri(name)
                || SourceFile.isUri(other.name)) {
            return !isStandard() && equals(other);
        }
        Path path = Path.of(name);
        return !OutputFile.isDevice(path)
                && OutputFile.realPath(path).startsWith(OutputFile.realPath(Path.of(other.name)));
    }
}
