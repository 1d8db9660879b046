package io.tributary.kafka.internal.split;

import java.io.DataOutput;
import java.io.IOException;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;

/**
 * The saved bytes of a split or the like, in {@link DataOutput}'s encoding. It refuses a version that it does not know.
 *
 * @param subject what a user would call a value, to start a sentence
 * @param oldest the oldest version that it reads
 * @param getVersion the version that it writes
 * @param writer writes that version
 * @param reader reads each version from the oldest on
 * @param <T> the type of the values
 */
public record VersionedSerializer<T>(String subject, int oldest, int getVersion, Writer<T> writer, Reader<T> reader)
        implements SimpleVersionedSerializer<T> {
    /** Writes a value. */
    public interface Writer<T> {
        void write(T value, DataOutputSerializer out) throws IOException;
    }

    /** Reads a value. */
    public interface Reader<T> {
        T read(int version, DataInputDeserializer in) throws IOException;
    }

    @Override
    public byte[] serialize(T value) throws IOException {
        DataOutputSerializer out = new DataOutputSerializer(64);
        writer.write(value, out);
        return out.getCopyOfBuffer();
    }

    @Override
    public T deserialize(int version, byte[] bytes) throws IOException {
        if (version < oldest || version > getVersion) {
            throw new IOException(subject + " has version " + version + "; use a newer release");
        }
        return reader.read(version, new DataInputDeserializer(bytes));
    }
}
