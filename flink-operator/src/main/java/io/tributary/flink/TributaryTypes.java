package io.tributary.flink;

import io.tributary.flink.internal.wire.Wire;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.Map;
import org.apache.flink.annotation.Internal;
import org.apache.flink.api.common.typeinfo.TypeInfoFactory;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.TypeSerializerSchemaCompatibility;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.api.java.typeutils.TypeExtractionUtils;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** Flink's type information for the inputs, for {@code returns(...)} after a lambda. None of them uses Kryo. */
public final class TributaryTypes {
    private TributaryTypes() {}

    /** The type of {@link Edge}. */
    public static <V> TypeInformation<Edge<V>> edge() {
        return Wire.EDGE.type();
    }

    /** The type of {@link Event}. */
    public static <V> TypeInformation<Event<V>> event() {
        return Wire.EVENT.type();
    }

    /** The type of {@link Change}. */
    public static <V> TypeInformation<Change<V>> change() {
        return Wire.CHANGE.type();
    }

    /** The type of {@link EdgeBlock}. */
    public static <V> TypeInformation<EdgeBlock<V>> edgeBlock() {
        return Wire.EDGE_BLOCK.type();
    }

    /** The type of {@link Query}. */
    public static <V> TypeInformation<Query<V>> query() {
        return Wire.QUERY.type();
    }

    /**
     * Lets Flink find these types by itself. Public only because Flink creates it.
     *
     * @param <T> the annotated type
     */
    @Internal
    public static final class Factory<T> extends TypeInfoFactory<T> {
        /** For Flink. */
        public Factory() {}

        @Override
        public TypeInformation<T> createTypeInfo(Type type, Map<String, TypeInformation<?>> parameters) {
            Class<?> javaType = TypeExtractionUtils.typeToClass(type);
            for (Wire wire : Wire.values()) {
                if (wire.accepts(javaType)) {
                    return wire.type();
                }
            }
            throw new IllegalArgumentException(type + " is not one of Tributary's types");
        }
    }

    /**
     * What a savepoint says about a serializer. Public only because Flink creates it; savepoints hold its name.
     *
     * @param <T> the serialized type
     */
    @Internal
    public static final class Snapshot<T> implements TypeSerializerSnapshot<T> {
        private Wire wire;
        private int version;

        /** For Flink, which then calls {@link #readSnapshot}. */
        public Snapshot() {
            this(Wire.PAGE, 1);
        }

        /** For the serializer. */
        @io.tributary.core.Internal
        public Snapshot(Wire wire, int version) {
            this.wire = wire;
            this.version = version;
        }

        @Override
        public int getCurrentVersion() {
            return version;
        }

        @Override
        public void writeSnapshot(DataOutputView out) throws IOException {
            out.writeUTF(wire.name());
        }

        @Override
        public void readSnapshot(int version, DataInputView in, ClassLoader loader) throws IOException {
            this.wire = Wire.valueOf(in.readUTF());
            this.version = version;
            if (version < 1 || version > wire.version()) {
                throw new IOException("the state has version " + version + " of Tributary's " + wire
                        + ", and this release reads up to " + wire.version() + "; use a newer release");
            }
        }

        @Override
        public TypeSerializer<T> restoreSerializer() {
            return wire.serializer(version);
        }

        @Override
        public TypeSerializerSchemaCompatibility<T> resolveSchemaCompatibility(TypeSerializerSnapshot<T> old) {
            if (!(old instanceof Snapshot<T> snapshot && snapshot.wire == wire)) {
                return TypeSerializerSchemaCompatibility.incompatible();
            }
            return snapshot.version == version
                    ? TypeSerializerSchemaCompatibility.compatibleAsIs()
                    : TypeSerializerSchemaCompatibility.compatibleAfterMigration();
        }
    }
}
