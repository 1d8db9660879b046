package io.tributary.core;

/**
 * The counts of a graph.
 *
 * @param vertices distinct ids
 * @param edges accepted edges, repeats and self-loops included
 * @param components connected components, lone vertices included
 * @param largest vertices in the largest component
 */
public record Stats(long vertices, long edges, long components, long largest) {}
