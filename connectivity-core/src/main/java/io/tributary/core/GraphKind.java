package io.tributary.core;

/** The kinds of graph, and what each can do beyond what all can. Later releases may add kinds and features. */
public enum GraphKind {
    /** It only gains edges, and does not keep them. */
    GROWING,
    /** It keeps its edges, so that they can be taken out. */
    CHANGING;

    /** What not every kind has. */
    public enum Feature {
        /** Deletions, erasure, blocks in the stream, keyed edges and windows. */
        DELETIONS,
        /** The feed of merges. */
        MERGES,
        /** Answers as of a past time. */
        HISTORY
    }

    /** Whether a graph of this kind can have a feature. */
    public boolean has(Feature feature) {
        return switch (feature) {
            case DELETIONS -> this == CHANGING;
            case MERGES, HISTORY -> this == GROWING;
        };
    }
}
