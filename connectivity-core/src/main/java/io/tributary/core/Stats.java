package io.tributary.core;

/**
 * The counts of a graph.
 *
 * @param vertices distinct ids
 * @param edges accepted edges, repeats and self-loops included; in a changing graph, the live pairs
 * @param components connected components, lone vertices included
 * @param largest vertices in the largest component
 */
public record Stats(long vertices, long edges, long components, long largest) {}
