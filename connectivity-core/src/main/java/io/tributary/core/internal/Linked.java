package io.tributary.core.internal;

/**
 * What one Bulk-Update has linked.
 *
 * @param ceased the labels that it ended
 * @param sizes the sizes of their components before it
 * @param into their labels after it
 * @param edges if asked for, the ends of one edge of the batch for each link, in no order; together they form a forest
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record Linked(int[] ceased, int[] sizes, int[] into, int[] edges) {}
