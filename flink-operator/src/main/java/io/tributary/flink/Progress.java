package io.tributary.flink;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.apache.flink.api.common.typeinfo.TypeInfo;
import org.jspecify.annotations.Nullable;

/**
 * How far an edge input has been read: a position for each of its partitions, like Kafka's offsets. Positions only
 * grow, and a partition that is not named is at 0. Edges say how far they reach, and a query how far it must see.
 */
@TypeInfo(TributaryTypes.Factory.class)
public final class Progress {
    /** No progress, which everything covers. */
    public static final Progress NONE = new Progress(Map.of());

    private final Map<String, Long> positions;

    private Progress(Map<String, Long> positions) {
        this.positions = Collections.unmodifiableMap(new TreeMap<>(positions));
    }

    /** Progress in one partition. */
    public static Progress of(String partition, long position) {
        return new Progress(Map.of(partition, position));
    }

    /** Progress in several partitions. */
    public static Progress of(Map<String, Long> positions) {
        return new Progress(positions);
    }

    /** The positions, by partition. */
    public Map<String, Long> positions() {
        return positions;
    }

    /** Whether this has come at least as far as {@code other} in every partition. */
    public boolean covers(Progress other) {
        for (Map.Entry<String, Long> needed : other.positions.entrySet()) {
            if (positions.getOrDefault(needed.getKey(), 0L) < needed.getValue()) {
                return false;
            }
        }
        return true;
    }

    /** The further position of the two in every partition. */
    public Progress max(Progress other) {
        if (other.positions.isEmpty()) {
            return this;
        }
        Map<String, Long> further = new TreeMap<>(positions);
        other.positions.forEach((partition, position) -> further.merge(partition, position, Math::max));
        return new Progress(further);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other || (other instanceof Progress progress && positions.equals(progress.positions));
    }

    @Override
    public int hashCode() {
        return positions.hashCode();
    }

    @Override
    public String toString() {
        return positions.toString();
    }
}
