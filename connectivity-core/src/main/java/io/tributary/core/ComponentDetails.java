package io.tributary.core;

import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * All that a graph knows of the component that holds a vertex. Immutable. Later releases may add to it, as they cannot to
 * {@link Component}, which is a record.
 *
 * @param <V> the type of ids
 */
public final class ComponentDetails<V> {
    private final Component<V> component;
    private final Map<String, Long> typeCounts;

    /** Takes over a map that never changes. */
    ComponentDetails(Component<V> component, Map<String, Long> typeCounts) {
        this.component = component;
        this.typeCounts = typeCounts;
    }

    /** The vertex, with the component's id and size. */
    public Component<V> component() {
        return component;
    }

    /** How many ids of each type the component holds, by rank. It is empty for a graph without types. */
    public Map<String, Long> typeCounts() {
        return typeCounts;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ComponentDetails<?> details
                && component.equals(details.component)
                && typeCounts.equals(details.typeCounts);
    }

    @Override
    public int hashCode() {
        return Objects.hash(component, typeCounts);
    }

    @Override
    public String toString() {
        return component + " with " + typeCounts;
    }
}
