package io.tributary.formats.detect;

/**
 * What a file says of its graph beforehand.
 *
 * @param first the number of its first vertex
 * @param vertices if not negative, it has so many vertices in a row, and no others
 * @param edges if not negative, the number of its edges
 */
public record Declaration(int first, long vertices, long edges) {
    public static final Declaration NONE = new Declaration(1, -1, -1);

    /** The number of its last vertex. */
    public long last() {
        return first + vertices - 1;
    }
}
