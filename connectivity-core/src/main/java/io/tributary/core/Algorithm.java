package io.tributary.core;

import io.tributary.core.internal.TunedUnionFind;
import io.tributary.core.internal.UnionFind;
import io.tributary.core.internal.VertexOrder;
import io.tributary.core.internal.Workers;
import io.tributary.core.internal.paper.PaperUnionFind;
import io.tributary.core.internal.paper.PaperUnionFind.Variant;
import java.util.Locale;

/** How batches are applied. All give the same results, and a snapshot taken under one restores under any other. */
public enum Algorithm {
    /** The fastest, and the default. */
    TUNED,

    /** The paper's Simple-Bulk-Update and Simple-Bulk-Query as its evaluation ran them, with path compression. */
    SIMPLE,

    /** {@link #SIMPLE} without path compression, so that queries write nothing. */
    SIMPLE_UNCOMPRESSED,

    /** The paper's Bulk-Find version, with a linear-work components step. It has the best bounds and is the slowest. */
    WORK_EFFICIENT;

    UnionFind create(Workers workers, VertexOrder order) {
        return switch (this) {
            case TUNED -> new TunedUnionFind(workers, order);
            case SIMPLE -> new PaperUnionFind(Variant.SIMPLE, workers, order);
            case SIMPLE_UNCOMPRESSED -> new PaperUnionFind(Variant.SIMPLE_UNCOMPRESSED, workers, order);
            case WORK_EFFICIENT -> new PaperUnionFind(Variant.WORK_EFFICIENT, workers, order);
        };
    }

    /** The name as the command line spells it, such as {@code work-efficient}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
