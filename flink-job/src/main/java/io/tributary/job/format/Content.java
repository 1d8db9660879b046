package io.tributary.job.format;

/** What a source is expected to hold. */
enum Content {
    EDGES,
    QUERIES,
    IDS
}
