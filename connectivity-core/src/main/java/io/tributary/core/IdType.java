package io.tributary.core;

import io.tributary.core.internal.ids.IdList;
import java.io.Serializable;
import java.util.Objects;

/**
 * The kind of ids that a graph has, which fixes their Java type and their order.
 *
 * @param <V> the type of ids
 */
public final class IdType<V> implements Serializable {
    /** Any {@code long}, ordered by value. */
    public static final IdType<Long> INT64 = new IdType<>(Long.class);

    /** Any Unicode text of up to {@link #MAX_TEXT_BYTES} bytes, ordered shorter first and then by UTF-8 bytes. */
    public static final IdType<String> TEXT = new IdType<>(String.class);

    /** The longest text id, in UTF-8 bytes. */
    public static final int MAX_TEXT_BYTES = IdList.MAX_TEXT_BYTES;

    private static final long serialVersionUID = 1L;

    private final Class<V> javaType;

    private IdType(Class<V> javaType) {
        this.javaType = javaType;
    }

    /** {@code Long.class} or {@code String.class}. */
    public Class<V> javaType() {
        return javaType;
    }

    /** An empty batch: a {@link LongEdges} or a {@link TextEdges}. */
    @SuppressWarnings("unchecked") // V is String exactly when isText()
    public EdgeBatch<V> newBatch() {
        return (EdgeBatch<V>) (isText() ? new TextEdges() : new LongEdges());
    }

    boolean isText() {
        return javaType == String.class;
    }

    IdList newList() {
        return new IdList(isText());
    }

    void append(IdList ids, V id) {
        Objects.requireNonNull(id, "an id is null");
        if (isText()) {
            ids.addText((String) id);
        } else {
            ids.addLong((Long) id);
        }
    }

    V cast(Object id) {
        return javaType.cast(id);
    }

    private Object readResolve() {
        return isText() ? TEXT : INT64;
    }

    /** {@code int64} or {@code text}. */
    @Override
    public String toString() {
        return isText() ? "text" : "int64";
    }
}
