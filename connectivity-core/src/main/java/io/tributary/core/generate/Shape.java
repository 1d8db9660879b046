package io.tributary.core.generate;

import java.util.Locale;

/** The families of graphs that {@link EdgeGenerator} makes. */
public enum Shape {
    /** Each vertex in turn is joined to a vertex picked uniformly at random. */
    RANDOM,

    /**
     * A cube that wraps round: each vertex is joined to its next neighbour along the three axes. It has the largest
     * cubic number of vertices that fits, and three distinct edges for each.
     */
    GRID,

    /** Small separators: each vertex in turn is joined to one whose number is likely to be near its own. */
    LOCAL,

    /** Power-law degrees, by the recursive matrix model with quadrant odds 0.5, 0.1, 0.1 and 0.3. */
    RMAT;

    /** The name in lower case, as the command line spells it. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
