package io.tributary.flink.internal.wire;

import io.tributary.core.EdgeBatch;
import io.tributary.flink.Change;
import io.tributary.flink.ConnectedComponentsBuilder;
import io.tributary.flink.EdgeBlock;
import io.tributary.flink.Progress;
import io.tributary.flink.Query;
import io.tributary.flink.TributaryTypes;
import io.tributary.flink.internal.Settings;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * The one way from the internal packages to package-private members of the promised types.
 *
 * <p>Whatever is public in {@code io.tributary.flink} is promised for good, so these members stay hidden. The public
 * factories are no substitute: they would decode and encode each block, and copy a query for each optional field.
 * The JIT inlines a call through a constant method handle, and the lookup needs no permission, as both sides are in
 * one jar. The compiler does not check the signatures, but a wrong one fails this class as it loads, in any test that
 * serializes.
 */
@SuppressWarnings("unchecked") // method handles know only erased types
public final class ApiAccess {
    private static final MethodHandle NEW_EDGE_BLOCK = constructor(EdgeBlock.class, byte[].class, Progress.class);
    private static final MethodHandle BYTES = getter(EdgeBlock.class, "bytes", byte[].class);
    private static final MethodHandle NEW_QUERY = constructor(
            Query.class, Query.Op.class, List.class, int.class, String.class, OptionalLong.class, Optional.class);
    private static final MethodHandle NEW_CHANGE =
            constructor(Change.class, EdgeBatch.Op.class, List.class, boolean.class, String.class);
    private static final MethodHandle NEW_SNAPSHOT = constructor(TributaryTypes.Snapshot.class, Wire.class);

    private static final MethodHandle SETTINGS = getter(ConnectedComponentsBuilder.class, "settings", Settings.class);

    private ApiAccess() {}

    /** The builder's own settings. */
    public static <V> Settings<V> settings(ConnectedComponentsBuilder<V> builder) {
        try {
            return (Settings<V>) SETTINGS.invokeExact(builder);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    /** The size of a block's edges as they are packed. */
    public static int byteCount(EdgeBlock<?> block) {
        return bytes(block).length;
    }

    /** The block's own array, which must not be changed. */
    static byte[] bytes(EdgeBlock<?> block) {
        try {
            return (byte[]) BYTES.invokeExact(block);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    /** A block that takes over the array. */
    static <V> EdgeBlock<V> newEdgeBlock(byte[] edges, Progress progress) {
        try {
            return (EdgeBlock<V>) NEW_EDGE_BLOCK.invokeExact(edges, progress);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    static <V> Query<V> newQuery(
            Query.Op op, List<V> vertices, int limit, @Nullable String id, OptionalLong at, Optional<Progress> after) {
        try {
            return (Query<V>) NEW_QUERY.invokeExact(op, vertices, limit, id, at, after);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    static <V> Change<V> newChange(EdgeBatch.Op op, List<V> vertices, boolean event, @Nullable String key) {
        try {
            return (Change<V>) NEW_CHANGE.invokeExact(op, vertices, event, key);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    static <T> TributaryTypes.Snapshot<T> newSnapshot(Wire wire) {
        try {
            return (TributaryTypes.Snapshot<T>) NEW_SNAPSHOT.invokeExact(wire);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    private static MethodHandle constructor(Class<?> owner, Class<?>... parameters) {
        try {
            return MethodHandles.privateLookupIn(owner, MethodHandles.lookup())
                    .findConstructor(owner, MethodType.methodType(void.class, parameters));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(e.getMessage(), e);
        }
    }

    private static MethodHandle getter(Class<?> owner, String name, Class<?> result) {
        try {
            return MethodHandles.privateLookupIn(owner, MethodHandles.lookup())
                    .findVirtual(owner, name, MethodType.methodType(result));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(e.getMessage(), e);
        }
    }

    /** None of the members throws a checked exception. An error, such as a full heap, goes on as it is. */
    private static RuntimeException unchecked(Throwable thrown) {
        if (thrown instanceof Error error) {
            throw error;
        }
        return (RuntimeException) thrown;
    }
}
