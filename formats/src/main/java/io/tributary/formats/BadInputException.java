package io.tributary.formats;

/** A file that cannot be read at all. The message is ready for a user: {@code FILE:LINE: cause} or {@code FILE: cause}. */
public class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** An exception with a finished message. */
    public BadInputException(String message) {
        super(message);
    }

    public BadInputException(String file, long line, String cause) {
        this(file + ":" + line + ": " + cause);
    }
}
