package io.tributary.bench.engine.contender;

/** A baseline that numbers ids with a map, in front of the sequential union-find. Each map has its own loops, so that none boxes. */
abstract class MappedIds implements Graph {
    static final int ABSENT = -1;

    final Sequential sets = new Sequential(0, true);

    @Override
    public long joins() {
        return sets.joins();
    }

    @Override
    public long largest() {
        return sets.largest();
    }
}
