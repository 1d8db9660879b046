package io.tributary.flink.internal.wire;

import io.tributary.flink.internal.codec.Fields;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.function.Supplier;

/** A page of the graph in operator state. Its bytes are made when Flink writes them, off the task's thread. */
public record StatePage(Supplier<byte[]> bytes) {
    void write(DataOutput out) throws IOException {
        Fields.writeBytes(bytes.get(), out);
    }

    static StatePage read(DataInput in) throws IOException {
        byte[] saved = Fields.readBytes(in);
        return new StatePage(() -> saved);
    }
}
