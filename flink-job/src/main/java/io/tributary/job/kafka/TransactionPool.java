package io.tributary.job.kafka;

import io.tributary.kafka.internal.split.VersionedSerializer;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.core.io.SimpleVersionedSerializer;

/**
 * The transactional ids that one writer reuses, as its state holds them. Each is the pool's name, a hyphen and a number.
 *
 * @param name what its ids start with
 * @param committables the transactions that were waiting for their commit at the checkpoint
 */
record TransactionPool(String name, List<Committable> committables) {
    /**
     * The bytes, in {@link DataOutput}'s encoding. Flink's Kafka connector wrote version 2 for format version 1.
     *
     * <pre>
     * version 2: prefix, subtask (4), 8 bytes, count (4), then for each: id, checkpoint (8)
     * version 3: name, count (4), then for each: id, producer id (8), epoch (4), checkpoint (8), content
     * </pre>
     */
    static final SimpleVersionedSerializer<TransactionPool> SERIALIZER = new VersionedSerializer<>(
            "a topic's list of transactions", 0, 3, TransactionPool::write, TransactionPool::read);

    private static final int CONTENT_CHARS = 8192;

    boolean owns(String id) {
        return id.startsWith(name + "-") && id.substring(name.length() + 1).matches("\\d+");
    }

    private static void write(TransactionPool pool, DataOutput out) throws IOException {
        out.writeUTF(pool.name);
        out.writeInt(pool.committables.size());
        for (Committable each : pool.committables) {
            out.writeUTF(each.id());
            out.writeLong(each.producerId());
            out.writeInt(each.epoch());
            out.writeLong(each.checkpoint());
            String content = each.content();
            out.writeUTF(content.length() > CONTENT_CHARS ? content.substring(0, CONTENT_CHARS) + "..." : content);
        }
    }

    private static TransactionPool read(int version, DataInput in) throws IOException {
        String name = in.readUTF();
        if (version == 2) {
            name += "-" + in.readInt();
            in.readLong();
        }
        List<Committable> committables = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            committables.add(
                    version == 2
                            ? new Committable(in.readUTF(), Committable.UNKNOWN, Committable.UNKNOWN, in.readLong(), "")
                            : new Committable(in.readUTF(), in.readLong(), in.readInt(), in.readLong(), in.readUTF()));
        }
        return new TransactionPool(name, committables);
    }
}
