package io.tributary.bench.engine;

import io.tributary.bench.engine.contender.Contender;

/** A contender, and how it is run. */
record Setup(Contender contender, int threads, int batch) {
    static final int BATCH = 1_000_000;

    /** With the usual batch. */
    Setup(Contender contender, int threads) {
        this(contender, threads, BATCH);
    }

    /** A batch size as the paper writes it: 100, 500K, 10M. */
    static String abbreviate(int batch) {
        if (batch % 1_000_000 == 0) {
            return batch / 1_000_000 + "M";
        }
        return batch % 1000 == 0 ? batch / 1000 + "K" : Integer.toString(batch);
    }

    @Override
    public String toString() {
        return contender + ", " + threads + (threads == 1 ? " thread" : " threads")
                + (batch == BATCH ? "" : ", batches of " + abbreviate(batch));
    }
}
