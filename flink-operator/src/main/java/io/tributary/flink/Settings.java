package io.tributary.flink;

import io.tributary.core.Algorithm;
import io.tributary.core.Connectivity;
import io.tributary.core.IdType;
import java.io.Serializable;

/** What the builder tells the operator. It changes only until the job is submitted. */
final class Settings<V> implements Serializable, Cloneable {
    /** For {@link #threads}: one for each core of the TaskManager. */
    static final int ALL_CORES = 0;

    private static final long serialVersionUID = 1L;

    final IdType<V> type;
    Algorithm algorithm = Algorithm.TUNED;
    Consistency consistency = Consistency.COMPLETE;
    int threads = ALL_CORES;
    int batchSize = 250_000;
    long batchMillis = 50;
    int maxWaiting = 1_000_000;
    long quietMillis = 10_000;
    boolean paths;
    boolean edgesBounded;
    boolean queriesBounded;
    boolean emitMerges;
    boolean emitComponents;
    boolean emitSamples;

    Settings(IdType<V> type) {
        this.type = type;
    }

    boolean timed() {
        return consistency == Consistency.EVENT_TIME;
    }

    Connectivity.Builder<V> engine() {
        Connectivity.Builder<V> engine = Connectivity.builder(type).algorithm(algorithm);
        if (threads != ALL_CORES) {
            engine.threads(threads);
        }
        if (paths) {
            engine.paths();
        }
        if (timed()) {
            engine.history();
        }
        return engine;
    }

    @SuppressWarnings("unchecked") // a clone has the type of its original
    Settings<V> copy() {
        try {
            return (Settings<V>) clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }
}
