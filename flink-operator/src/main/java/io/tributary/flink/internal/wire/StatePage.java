package io.tributary.flink.internal.wire;

import java.util.function.Supplier;

/** A page of the graph in operator state. Its bytes are made when Flink writes them, off the task's thread. */
public record StatePage(Supplier<byte[]> bytes) {}
