package io.tributary.core;

/**
 * The end of a component id. Every vertex starts as a component of its own, so following merges from a vertex until
 * none applies leads to its component's id.
 *
 * @param from the component that ceased
 * @param into the component that it is part of after the batch
 * @param fromSize the size of {@code from} before the batch
 * @param size the size of {@code into} after the batch
 * @param <V> the type of ids
 */
public record Merge<V>(V from, V into, long fromSize, long size) {}
