package io.tributary.formats.detect;

import io.tributary.formats.delimited.Dialect;

/**
 * What the start of a file tells about the rest.
 *
 * @param dialect how its delimited lines are read
 * @param description the same in words
 * @param declaration what it says of its graph
 */
public record Layout(Dialect dialect, String description, Declaration declaration) {
    public Layout(Dialect dialect, String description) {
        this(dialect, description, Declaration.NONE);
    }
}
