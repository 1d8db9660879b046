package io.tributary.core;

import io.tributary.core.internal.TunedUnionFind;
import io.tributary.core.internal.UnionFind;
import io.tributary.core.internal.VertexOrder;
import io.tributary.core.internal.Workers;
import java.util.Locale;

/** How batches are applied. All give the same results, and a snapshot taken under one restores under any other. */
public enum Algorithm {
    /** The fastest, and the default. */
    TUNED;

    UnionFind create(Workers workers, VertexOrder order) {
        return switch (this) {
            case TUNED -> new TunedUnionFind(workers, order);
        };
    }

    /** The name as the command line spells it, such as {@code work-efficient}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
