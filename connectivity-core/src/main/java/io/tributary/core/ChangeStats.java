package io.tributary.core;

/**
 * What a changing graph has done since it was built or restored.
 *
 * @param deletions edges that were taken out by a deletion, a replacement, an erasure or a block
 * @param absentDeletions deletions of an edge or a key that was not there
 * @param expiredEdges edges that left the window
 * @param splits components that came of splitting others
 * @param recomputations batches after which all components were found anew
 */
public record ChangeStats(long deletions, long absentDeletions, long expiredEdges, long splits, long recomputations) {}
