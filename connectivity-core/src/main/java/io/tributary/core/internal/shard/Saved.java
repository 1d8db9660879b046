package io.tributary.core.internal.shard;

/**
 * A shard without its ids. No array of it ever changes.
 *
 * @param cells for each vertex, a smaller vertex of its component, or else the complement of the component's row
 * @param rows the weights; if there are none, the cells are those of a plain graph, with sizes in place of rows
 * @param counted a bit for each vertex that an earlier shard has
 * @param edges the edges that have entered the chain here
 * @param sealed whether the shard is sealed, and each cell then names a label outright
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record Saved(int[] cells, long[] rows, long[] counted, long edges, boolean sealed) {}
