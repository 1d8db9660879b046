package io.tributary.formats.delimited;

import io.tributary.formats.BadRecord;
import io.tributary.formats.text.TextFile;
import java.util.regex.Pattern;

/** The separators that are detected, and the choice among them for a line that stands alone. */
public final class Separators {
    /** In order of trust: an id seldom holds a tab, and often a pipe. Runs of blanks are the last resort. */
    public static final String MARKS = "\t,;|";

    /** Stands for a separator that each line must show. */
    static final char DETECT = 0;

    /** What people draw between two ends. Read as an id, it would join every line to every other. */
    public static final Pattern ARROW = Pattern.compile("<?[-=]{1,3}>?|[<>:\u2192\u2194]");

    private static final int TAB = 1;
    private static final int COMMA = 2;
    private static final int SEMICOLON = 4;
    private static final int QUOTE = 1 << MARKS.length();

    /** For each byte, the bit of its place among the marks and the quote. */
    private static final byte[] BITS = new byte[256];

    static {
        for (int i = 0; i <= MARKS.length(); i++) {
            BITS[(MARKS + '"').charAt(i)] = (byte) (1 << i);
        }
    }

    private Separators() {}

    /** The most trusted separator outside quotes. Between comma and semicolon, the one that gives two clean ends. */
    public static char ofLine(byte[] bytes, int from, int to) throws BadRecord {
        int seen = 0;
        for (int i = from; i < to; i++) {
            seen |= BITS[bytes[i] & 0xFF];
        }
        if ((seen & ~QUOTE) == 0) {
            return Splitter.BLANKS;
        }
        if (Integer.bitCount(seen) == 1) {
            return MARKS.charAt(Integer.numberOfTrailingZeros(seen));
        }
        return amongSeveral(bytes, from, to);
    }

    public static String describe(char separator) {
        return switch (separator) {
            case '\t' -> "tabs";
            case ',' -> "commas";
            case ';' -> "semicolons";
            case '|' -> "pipes";
            case Splitter.BLANKS -> "white space";
            case TextFile.CTRL_A -> "Ctrl-A";
            default -> BadRecord.quote(String.valueOf(separator));
        };
    }

    public static String ambiguity(char one, char other) {
        return "cannot tell whether " + describe(one) + " or " + describe(other)
                + " separate the fields; pass --separator";
    }

    private static char amongSeveral(byte[] bytes, int from, int to) throws BadRecord {
        int seen = 0;
        int leading = 0;
        int count = 0;
        boolean quoted = false;
        for (int i = from; i < to; i++) {
            int bit = BITS[bytes[i] & 0xFF];
            if (bit == QUOTE) {
                quoted = !quoted && (i == from || bytes[i - 1] == ' ' || BITS[bytes[i - 1] & 0xFF] != 0);
            } else if (!quoted) {
                seen |= bit;
                leading |= (bit == COMMA || bit == SEMICOLON) && count++ < 2 ? bit : 0;
            }
        }
        if ((seen & TAB) == 0 && leading == (COMMA | SEMICOLON)) {
            throw new BadRecord(ambiguity(',', ';'));
        }
        int chosen = (seen & TAB) == 0 && leading != 0 ? leading : seen;
        return chosen == 0 ? Splitter.BLANKS : MARKS.charAt(Integer.numberOfTrailingZeros(chosen));
    }
}
