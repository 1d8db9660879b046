package io.tributary.formats;

/** What a source is expected to hold. */
public enum Content {
    EDGES,
    QUERIES,
    IDS
}
