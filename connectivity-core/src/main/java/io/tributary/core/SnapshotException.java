package io.tributary.core;

/** A snapshot is damaged, incomplete, too new, or of another kind of graph. The message says which, and where. */
public final class SnapshotException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** An exception with that message. */
    public SnapshotException(String message) {
        super(message);
    }
}
