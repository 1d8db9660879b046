package io.tributary.flink.internal.wire;

import io.tributary.flink.TributaryTypes;
import java.io.IOException;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.jspecify.annotations.Nullable;

/** Serializes one {@link Wire} type. Values are immutable, so Flink copies none, between operators or into state. */
final class WireSerializer<T> extends TypeSerializer<T> {
    private static final long serialVersionUID = 1L;

    private final Wire wire;
    private final int version;

    WireSerializer(Wire wire, int version) {
        this.wire = wire;
        this.version = version;
    }

    @Override
    public void serialize(T value, DataOutputView out) throws IOException {
        wire.writer.write(value, out);
    }

    @Override
    @SuppressWarnings("unchecked") // T is the wire's type, with an id type filled in
    public T deserialize(DataInputView in) throws IOException {
        return (T) wire.readers.get(version - 1).read(in);
    }

    @Override
    public T deserialize(T reuse, DataInputView in) throws IOException {
        return deserialize(in);
    }

    @Override
    public boolean isImmutableType() {
        return true;
    }

    @Override
    public T copy(T value) {
        return value;
    }

    @Override
    public T copy(T value, T reuse) {
        return value;
    }

    @Override
    public void copy(DataInputView in, DataOutputView out) throws IOException {
        serialize(deserialize(in), out);
    }

    @Override
    public TypeSerializer<T> duplicate() {
        return this;
    }

    @Override
    public @Nullable T createInstance() {
        return null;
    }

    @Override
    public int getLength() {
        return -1;
    }

    @Override
    public TypeSerializerSnapshot<T> snapshotConfiguration() {
        return new TributaryTypes.Snapshot<>(wire, version);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof WireSerializer<?> serializer
                && wire == serializer.wire
                && version == serializer.version;
    }

    @Override
    public int hashCode() {
        return wire.name().hashCode();
    }
}
