package io.tributary.job.kafka;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;

/**
 * The transactional ids of one writer: a name, a hyphen and a number.
 *
 * @param name the name
 * @param sealed the transactions that were waiting for their commit at the checkpoint
 */
record Lane(String name, List<Sealed> sealed) {
    boolean owns(String id) {
        return id.startsWith(name + "-") && id.substring(name.length() + 1).matches("\\d+");
    }

    /**
     * The bytes, in {@link DataOutput}'s encoding. Flink's Kafka connector wrote version 2 for format version 1.
     *
     * <pre>
     * version 2: prefix, subtask (4), 8 bytes, count (4), then for each: id, checkpoint (8)
     * version 3: name, count (4), then for each: id, producer id (8), epoch (4), checkpoint (8), content
     * </pre>
     */
    static final class Serializer implements SimpleVersionedSerializer<Lane> {
        private static final int CONTENT_CHARS = 8192;

        @Override
        public int getVersion() {
            return 3;
        }

        @Override
        public byte[] serialize(Lane lane) throws IOException {
            DataOutputSerializer out = new DataOutputSerializer(256);
            out.writeUTF(lane.name);
            out.writeInt(lane.sealed.size());
            for (Sealed sealed : lane.sealed) {
                out.writeUTF(sealed.id());
                out.writeLong(sealed.producerId());
                out.writeInt(sealed.epoch());
                out.writeLong(sealed.checkpoint());
                String content = sealed.content();
                out.writeUTF(content.length() > CONTENT_CHARS ? content.substring(0, CONTENT_CHARS) + "..." : content);
            }
            return out.getCopyOfBuffer();
        }

        @Override
        public Lane deserialize(int version, byte[] bytes) throws IOException {
            if (version > getVersion()) {
                throw new IOException("a topic's transactions have version " + version + "; use a newer release");
            }
            DataInput in = new DataInputDeserializer(bytes);
            String name = in.readUTF();
            if (version == 2) {
                name += "-" + in.readInt();
                in.readLong();
            }
            List<Sealed> sealed = new ArrayList<>();
            for (int left = in.readInt(); left > 0; left--) {
                sealed.add(
                        version == 2
                                ? new Sealed(in.readUTF(), Sealed.UNKNOWN, Sealed.UNKNOWN, in.readLong(), "")
                                : new Sealed(in.readUTF(), in.readLong(), in.readInt(), in.readLong(), in.readUTF()));
            }
            return new Lane(name, sealed);
        }
    }
}
