package io.tributary.core;

/** The kinds of graph, and what each can do beyond what all can. Later releases may add kinds and features. */
public enum GraphKind {
    /** It only gains edges, and does not keep them. */
    GROWING,
    /** It keeps its edges, so that they can be taken out. */
    CHANGING,

    /** It only gains edges, and is spread over a chain of {@link Shard}s. */
    SHARDED;

    /** What not every kind has. */
    public enum Feature {
        /** Deletions, erasure, blocks in the stream, keyed edges and windows. */
        DELETIONS,
        /** The feed of merges. */
        MERGES,
        /** Answers as of a past time. */
        HISTORY,

        /** The members of a component, and the feed of assignments. */
        MEMBERS,

        /** The path between two vertices. */
        PATHS,

        /** Limits on a component. */
        LIMITS
    }

    /** Whether a graph of this kind can have a feature. */
    public boolean has(Feature feature) {
        return switch (feature) {
            case DELETIONS -> this == CHANGING;
            case MERGES -> this != CHANGING;
            case HISTORY -> this == GROWING;
            case MEMBERS, PATHS, LIMITS -> this != SHARDED;
        };
    }
}
