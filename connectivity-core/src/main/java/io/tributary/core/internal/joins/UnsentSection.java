package io.tributary.core.internal.joins;

import io.tributary.core.internal.snapshot.SnapshotReader;
import io.tributary.core.internal.snapshot.SnapshotWriter;
import org.jspecify.annotations.Nullable;

/** The section of a graph with assignments, of either kind: an i32 for each vertex whose assignment has not been taken. */
public final class UnsentSection {
    private static final int FLAG = 4;
    private static final int SECTION = 12;

    private UnsentSection() {}

    public static void save(int[] vertices, SnapshotWriter out) {
        out.flag(FLAG).ints(SECTION, vertices);
    }

    /** The vertices, or null if the saved graph kept no assignments. */
    public static int @Nullable [] load(SnapshotReader in) {
        return in.has(FLAG) ? in.ints(SECTION) : null;
    }
}
