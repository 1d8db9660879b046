package io.tributary.formats.report;

import io.tributary.core.Stats;
import java.util.List;

/**
 * The counts along the stream.
 *
 * @param points at least one, in order, at positions that never fall
 * @param changing whether edges may have been taken out; a position is then a sample's number, and else its edges
 */
record Curve(List<Point> points, boolean changing) {
    /**
     * One sample.
     *
     * @param position how far along the stream it is
     * @param counts what the graph held there
     */
    record Point(long position, Stats counts) {}

    /** The position of the last point. */
    long end() {
        return points.get(points.size() - 1).position();
    }

    /** Whether the graph never had a vertex. */
    boolean isEmpty() {
        return points.stream().allMatch(point -> point.counts().vertices() == 0);
    }
}
