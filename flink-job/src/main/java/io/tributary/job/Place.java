package io.tributary.job;

import io.tributary.job.file.OutputFile;
import io.tributary.job.file.SourceFile;
import java.nio.file.Path;
import picocli.CommandLine;
import picocli.CommandLine.TypeConversionException;

/**
 * A SOURCE or a TARGET, as the user wrote it.
 *
 * @param name a path, {@code -} or {@code kafka:TOPIC}
 */
record Place(String name) {
    static final Place STANDARD = new Place("-");

    private static final String KAFKA = "kafka:";

    Place {
        if (name.isEmpty() || (name.startsWith(KAFKA) && !name.matches("kafka:[\\w.-]{1,249}"))) {
            throw new TypeConversionException(
                    "'" + name + "' is neither a path nor kafka:TOPIC; the brokers go in --bootstrap-servers");
        }
    }

    boolean isTopic() {
        return name.startsWith(KAFKA);
    }

    boolean isStandard() {
        return equals(STANDARD);
    }

    String topic() {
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

    /** For picocli. */
    static final class Converter implements CommandLine.ITypeConverter<Place> {
        @Override
        public Place convert(String text) {
            return new Place(text);
        }
    }
}
