package io.tributary.formats.detect;

import io.tributary.formats.delimited.Dialect;

/**
 * What the start of a file tells about the rest.
 *
 * @param dialect how its delimited lines are read
 * @param description the same in words
 * @param vertices if not negative, the file declares the vertices from 1 to this number, and has no others
 * @param edges if not negative, the number of edges that the file declares
 */
public record Layout(Dialect dialect, String description, long vertices, long edges) {
    public Layout(Dialect dialect, String description) {
        this(dialect, description, -1, -1);
    }
}
