package io.tributary.core.identity;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The most ids that one component may hold.
 *
 * @param type the type of the ids that count, or null if all do
 * @param most how many, at least 1
 */
public record Limit(@Nullable String type, int most) implements Serializable {
    /** Checks the number. */
    public Limit {
        if (most < 1) {
            throw new IllegalArgumentException((type == null ? "maxSize" : "limit") + " is "
                    + (type == null ? "" : type + "=") + most + "; use 1 or more");
        }
    }

    /** Its type, or {@code max-size}. */
    public String name() {
        return type == null ? "max-size" : type;
    }

    /** Such as {@code userId=1} or {@code max-size=100}. */
    @Override
    public String toString() {
        return name() + "=" + most;
    }
}
