package io.tributary.bench.engine;

/** What one figure measures. Experiments that ask for equal trials share the runs. */
record Trial(Input input, Setup setup) {}
