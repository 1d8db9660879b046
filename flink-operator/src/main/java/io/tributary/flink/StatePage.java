package io.tributary.flink;

import java.util.function.Supplier;

/** A page of the graph in operator state. Its bytes are made when Flink writes them, off the task's thread. */
record StatePage(Supplier<byte[]> bytes) {}
