package io.tributary.bench.engine.changes;

import io.tributary.core.Connectivity;
import java.util.Locale;

/** The contenders. All but {@link #RECOMPUTING} take {@code int64} ids. */
enum Kind {
    CHANGING,

    /** Takes inserts only. */
    GROWING,
    RECOMPUTING,
    JGRAPHT;

    /** A graph without edges. */
    Subject open(ChangeStream stream, int threads) {
        return switch (this) {
            case CHANGING ->
                new Engine(Connectivity.int64().threads(threads).deletions().build());
            case GROWING -> new Engine(Connectivity.int64().threads(threads).build());
            case RECOMPUTING -> new Recomputing(stream.vertices, stream.live(), threads);
            case JGRAPHT -> new Inspector();
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
