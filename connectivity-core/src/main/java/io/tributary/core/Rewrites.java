package io.tributary.core;

import io.tributary.core.identity.IdentityTypes;
import io.tributary.core.internal.ids.Changes;
import io.tributary.core.internal.ids.Ranks;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Copies of a batch in which some rows have other ids. Each gives the batch itself if there is nothing to change. */
final class Rewrites {
    private Rewrites() {}

    /** Appends what takes the place of one row. */
    interface Rewriter<V> {
        void rewrite(int from, int to, EdgeBatch<V> into);
    }

    /** Has each row rewritten that has an entry which passes a test. */
    static <V> EdgeBatch<V> where(EdgeBatch<V> batch, IntPredicate concerned, Rewriter<V> rewriter) {
        EdgeBatch<V> copy = batch;
        int copied = 0;
        for (int entry = 0; entry < batch.size(); ) {
            if (concerned.test(entry)) {
                int from = batch.changes.rowStart(entry);
                copy = copy == batch ? batch.idType().newBatch() : copy;
                copy.addAll(batch, copied, from);
                copied = batch.rowEnd(entry);
                rewriter.rewrite(from, copied, copy);
            }
            entry = Math.max(entry + 1, copied);
        }
        if (copy != batch) {
            copy.addAll(batch, copied, batch.size());
        }
        return copy;
    }

    static <V> EdgeBatch<V> folded(EdgeBatch<V> batch, IdentityTypes types) {
        Ranks ranks = new Ranks(types);
        if (!ranks.foldsAny()) {
            return batch;
        }
        UnaryOperator<V> fold = id -> batch.idType().cast(types.fold((String) id));
        return where(
                batch,
                entry -> ranks.mayFold(batch.ends, 2 * entry) || ranks.mayFold(batch.ends, 2 * entry + 1),
                (from, to, into) -> map(batch, from, to, fold, id -> true, into));
    }

    /** Appends a row with other ids, and without those that are unwanted. If nothing is left, it still ends what its key held. */
    static <V> void map(
            EdgeBatch<V> batch, int from, int to, UnaryOperator<V> other, Predicate<V> wanted, EdgeBatch<V> into) {
        int start = into.size();
        if (batch.changes.has(from, Changes.EVENT)) {
            List<V> ids = Stream.concat(
                            Stream.of(batch.src(from)),
                            IntStream.range(from, to).mapToObj(batch::dst))
                    .map(other)
                    .filter(wanted)
                    .toList();
            if (!ids.isEmpty()) {
                into.addEvent(ids);
            }
        } else {
            for (int entry = from; entry < to; entry++) {
                mapEntry(batch, entry, other, wanted, into, start);
            }
        }
        if (into.size() > start) {
            into.as(batch.op(from));
            if (batch.time(from) != EdgeBatch.NO_TIME) {
                into.at(batch.time(from));
            }
        } else if (batch.changes.hasKey(from)) {
            into.addKeyDeletion();
        }
        if (batch.changes.hasKey(from)) {
            into.changes.keysBefore(start).addAll(batch.changes.keys(), from, from + 1);
        }
    }

    private static <V> void mapEntry(
            EdgeBatch<V> batch,
            int entry,
            UnaryOperator<V> other,
            Predicate<V> wanted,
            EdgeBatch<V> into,
            int rowStart) {
        V src = other.apply(batch.src(entry));
        V dst = other.apply(batch.dst(entry));
        if (wanted.test(src) && wanted.test(dst)) {
            if (batch.isVertex(entry)) {
                into.addVertex(src);
            } else {
                into.add(src, dst);
            }
            if (into.size() > rowStart + 1) {
                into.inSameRow();
            }
        }
    }
}
