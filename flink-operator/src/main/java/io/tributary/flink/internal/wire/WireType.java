package io.tributary.flink.internal.wire;

import java.util.Objects;
import org.apache.flink.api.common.serialization.SerializerConfig;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.jspecify.annotations.Nullable;

/** Tells Flink to use {@link WireSerializer}. */
final class WireType<T> extends TypeInformation<T> {
    private static final long serialVersionUID = 1L;

    private final Wire wire;

    WireType(Wire wire) {
        this.wire = wire;
    }

    @Override
    public TypeSerializer<T> createSerializer(SerializerConfig config) {
        return wire.serializer();
    }

    @Override
    @SuppressWarnings("unchecked") // T is the wire's type, with an id type filled in
    public Class<T> getTypeClass() {
        return (Class<T>) wire.javaType;
    }

    @Override
    public boolean isBasicType() {
        return false;
    }

    @Override
    public boolean isTupleType() {
        return false;
    }

    @Override
    public boolean isKeyType() {
        return false;
    }

    @Override
    public int getArity() {
        return 1;
    }

    @Override
    public int getTotalFields() {
        return 1;
    }

    @Override
    public boolean canEqual(Object other) {
        return other instanceof WireType;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof WireType<?> type && wire == type.wire;
    }

    @Override
    public int hashCode() {
        return Objects.hash(wire.name());
    }

    @Override
    public String toString() {
        return wire.javaType.getSimpleName();
    }
}
