package io.tributary.formats;

/**
 * A record that was not accepted.
 *
 * @param source the file, or {@code kafka:TOPIC}
 * @param position a line number, or {@code partition@offset}
 * @param reason the cause and, where there is one, the option that settles it
 * @param record the record's text, cut to 1 KiB
 */
public record Reject(String source, String position, String reason, String record) {
    /** The form for a terminal: {@code SOURCE:POSITION: reason}. */
    public String message() {
        return source + ":" + position + ": " + reason;
    }
}
