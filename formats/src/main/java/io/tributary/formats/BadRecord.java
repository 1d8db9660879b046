package io.tributary.formats;

/** Why one record cannot be read. It is an outcome and not a fault, so it has no stack trace. */
public final class BadRecord extends Exception {
    /** The reason for a record that takes something out of a graph that only grows, in whichever format. */
    public static final String DELETION = "it asks for a deletion, which needs --deletions";

    private static final long serialVersionUID = 1L;
    private static final int QUOTED_CHARS = 40;

    public BadRecord(String reason) {
        super(reason, null, false, false);
    }

    public String reason() {
        return String.valueOf(getMessage());
    }

    /** A piece of input as a message shows it: short, in quotes, and with nothing that a terminal would act on. */
    public static String quote(String input) {
        StringBuilder shown = new StringBuilder("\"");
        input.codePoints().limit(QUOTED_CHARS).forEach(c -> shown.appendCodePoint(Character.isISOControl(c) ? '?' : c));
        return shown + (input.codePointCount(0, input.length()) > QUOTED_CHARS ? "...\"" : "\"");
    }
}
