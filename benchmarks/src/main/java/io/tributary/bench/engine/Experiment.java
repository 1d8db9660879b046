package io.tributary.bench.engine;

import io.tributary.bench.Report;
import java.util.Map;

/** A part of a suite. It says which runs it needs, and is handed their results. */
interface Experiment {
    /** The trials to run, and the usual rounds of each. */
    default Map<Trial, Integer> trials() {
        return Map.of();
    }

    /** Shows the experiment each stream while that is in memory, whoever asked for it. */
    default void inspect(EdgeStream stream) {}

    /** Prints tables and verdicts, once all trials have run and no stream is held. */
    void conclude(Results results, Report report);
}
