package io.tributary.job.file;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.util.Objects;
import org.apache.flink.runtime.execution.SuppressRestartsException;

/** Says what could not be written, and why, in one sentence for the user. */
public final class WriteException extends IOException {
    private static final long serialVersionUID = 1L;

    /** The place is named as the user knows it. */
    public WriteException(String place, IOException cause) {
        this("cannot write " + place + ": " + reason(cause));
        initCause(cause);
    }

    /** One with the whole sentence. */
    public WriteException(String message) {
        super(message);
    }

    /** The same, for a task that Flink is not to restart. */
    SuppressRestartsException fatal() {
        return new SuppressRestartsException(this);
    }

    /** The system's words for the cause. Java puts a path before some of them, which may be that of a hidden file. */
    private static String reason(IOException cause) {
        if (cause instanceof FileSystemException failure) {
            return Objects.requireNonNullElse(failure.getReason(), SourceFile.reason(cause));
        }
        String message = String.valueOf(cause.getMessage());
        return cause instanceof FileNotFoundException ? message.replaceFirst("(?s).* \\((.*)\\)$", "$1") : message;
    }
}
