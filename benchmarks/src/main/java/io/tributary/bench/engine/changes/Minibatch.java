package io.tributary.bench.engine.changes;

/** Changes in their order: each {@link Pair} is deleted or inserted. */
final class Minibatch {
    final long[] pairs;
    final boolean[] deletes;

    Minibatch(int size) {
        this.pairs = new long[size];
        this.deletes = new boolean[size];
    }

    int size() {
        return pairs.length;
    }
}
