package io.tributary.flink.internal;

import io.tributary.core.Algorithm;
import io.tributary.core.Connectivity;
import io.tributary.core.GraphKind;
import io.tributary.core.IdType;
import io.tributary.core.identity.IdentityTypes;
import io.tributary.core.identity.Limit;
import io.tributary.flink.Consistency;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the builder tells the operator. It changes only until the job is submitted. */
public final class Settings<V> implements Serializable, Cloneable {
    /** For {@link #threads}: one for each core of the TaskManager. */
    static final int ALL_CORES = 0;

    private static final long serialVersionUID = 1L;

    public final IdType<V> type;
    public Algorithm algorithm = Algorithm.TUNED;
    public Consistency consistency = Consistency.COMPLETE;
    public int threads = ALL_CORES;
    public int batchSize = 250_000;
    public long batchMillis = 50;
    public int maxWaiting = 1_000_000;
    public long quietMillis = 10_000;
    public boolean paths;
    public GraphKind kind = GraphKind.GROWING;
    public int shards = 1;

    /** The most vertices in a shard; 0 for what its heap allows. */
    public int shardSize;

    public IdentityTypes types = IdentityTypes.NONE;

    @SuppressWarnings("serial") // the lists of List.copyOf are serializable
    public List<Limit> limits = List.of();

    /** In the unit of the edges' times; 0 for none. */
    public long window;
    /** How far a record's timestamp may be ahead of the clock. */
    public long maxFutureMillis = Long.MAX_VALUE;

    public boolean edgesBounded;
    public boolean queriesBounded;
    public boolean emitMerges;
    public boolean emitAssignments;

    /** Whether assignments wait for the end of the edges, so that each vertex gets one. */
    public boolean holdAssignments;

    /** An answer's list of ids ends with the one that takes its text past this many characters. */
    public long answerChars = Long.MAX_VALUE;

    public boolean emitComponents;
    public boolean emitSamples;

    public Settings(IdType<V> type) {
        this.type = type;
    }

    public boolean timed() {
        return consistency == Consistency.EVENT_TIME;
    }

    public boolean changing() {
        return kind == GraphKind.CHANGING;
    }

    /** The first method of the builder that asks for what a kind of graph cannot do, if any. */
    public @Nullable String misfit(GraphKind wanted) {
        if (timed() && !wanted.has(GraphKind.Feature.HISTORY)) {
            return "Consistency.EVENT_TIME";
        }
        if (paths && !wanted.has(GraphKind.Feature.PATHS)) {
            return "paths()";
        }
        if (!limits.isEmpty() && !wanted.has(GraphKind.Feature.LIMITS)) {
            return limits.get(0).type() == null ? "maxSize()" : "limit()";
        }
        return emitAssignments && !wanted.has(GraphKind.Feature.MEMBERS) ? "assignments()" : null;
    }

    /** Whether the result depends on the order of the edges. */
    public boolean ordered() {
        return changing() || !limits.isEmpty();
    }

    /** The engine of a replica. Only the leader's keeps assignments. */
    public Connectivity.Builder<V> engine(boolean leader) {
        Connectivity.Builder<V> engine =
                Connectivity.builder(type).algorithm(algorithm).types(types);
        limits.forEach(engine::limit);
        if (threads != ALL_CORES) {
            engine.threads(threads);
        }
        if (paths) {
            engine.paths();
        }
        if (changing()) {
            engine.deletions();
        }
        if (window > 0) {
            engine.window(window);
        }
        if (leader && emitAssignments) {
            engine.assignments();
        }
        if (timed()) {
            engine.history();
        }
        return engine;
    }

    @SuppressWarnings("unchecked") // a clone has the type of its original
    public Settings<V> copy() {
        try {
            return (Settings<V>) clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }
}
