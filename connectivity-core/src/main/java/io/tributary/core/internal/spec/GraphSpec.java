package io.tributary.core.internal.spec;

import io.tributary.core.GraphKind;
import io.tributary.core.IdType;
import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A graph's settings: its kind of ids, and a value for each {@link GraphOption} that was given. Immutable. Each value is in its
 * range, and {@link SpecValidator} says whether they go together.
 *
 * @param type the kind of ids
 * @param given the values, in the order in which they were first given
 * @param <V> the type of ids
 */
public record GraphSpec<V>(IdType<V> type, Map<GraphOption<?>, Object> given) implements Serializable {
    /** The spec with every option at its default. */
    public static <V> GraphSpec<V> of(IdType<V> type) {
        return new GraphSpec<>(type, Map.of());
    }

    /** This spec with one more value. It throws {@link IllegalArgumentException} if that is out of its range. */
    public <T> GraphSpec<V> with(GraphOption<T> option, T value) {
        Map<GraphOption<?>, Object> more = new LinkedHashMap<>(given);
        option.put(this, Objects.requireNonNull(value), more);
        return new GraphSpec<>(type, Collections.unmodifiableMap(more));
    }

    /** The same for a value that a face has parsed to the option's {@linkplain GraphOption#type type}. */
    @SuppressWarnings("unchecked") // the cast checks it
    public <T> GraphSpec<V> withParsed(GraphOption<T> option, Object value) {
        return with(option, (T) option.type().cast(value));
    }

    /** The value that was given, if any. */
    @SuppressWarnings("unchecked") // with() has put a T there
    public <T> Optional<T> find(GraphOption<T> option) {
        return Optional.ofNullable((T) given.get(option));
    }

    /** The value that was given, or else the default, of which the option must have one. */
    public <T> T get(GraphOption<T> option) {
        return find(option).orElseGet(() -> Objects.requireNonNull(option.fallback(), option.name()));
    }

    /** Whether an option is on: it was given, and is neither false nor an empty list. */
    public boolean has(GraphOption<?> option) {
        Object value = given.getOrDefault(option, false);
        return !value.equals(false) && !value.equals(List.of());
    }

    /** The options that are on and need a feature, in their order. */
    Stream<GraphOption<?>> needing(Predicate<GraphKind.Feature> feature) {
        return given.keySet().stream()
                .filter(option -> has(option) && option.needed() != null && feature.test(option.needed()));
    }

    /** The kind of graph that the options ask for. */
    public GraphKind kind() {
        if (has(EngineOptions.SHARDS)) {
            return GraphKind.SHARDED;
        }
        return needing(GraphKind.Feature.DELETIONS::equals).findAny().isPresent()
                ? GraphKind.CHANGING
                : GraphKind.GROWING;
    }

    /** Whether edges can be taken out. */
    public boolean changing() {
        return kind() == GraphKind.CHANGING;
    }

    /** Whether the result depends on the order of the edges. */
    public boolean orderMatters() {
        return changing() || needing(GraphKind.Feature.LIMITS::equals).findAny().isPresent();
    }
}
