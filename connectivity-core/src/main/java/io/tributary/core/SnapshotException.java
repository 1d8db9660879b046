package io.tributary.core;

/** A snapshot is damaged, incomplete, too new, or of another kind of graph. The message says which, and where. */
public final class SnapshotException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    SnapshotException(String message) {
        super(message);
    }
}
