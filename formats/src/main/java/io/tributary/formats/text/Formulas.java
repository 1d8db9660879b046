package io.tributary.formats.text;

import java.util.regex.Pattern;

/**
 * Keeps a spreadsheet from running an id as a formula, in a way that can be undone. Such an id gets an apostrophe in
 * front. So does one that is such an id behind apostrophes of its own, which makes the mapping one to one.
 */
public final class Formulas {
    /** The header of the one kind of file whose ids are guarded. */
    public static final String GUARDED_HEADER = "vertex,component,size";

    /** What a formula that failed leaves in its cell. */
    public static final Pattern CELL_ERROR = Pattern.compile("#(N/A|NAME\\?|(REF|VALUE|NUM|NULL|DIV/0)!)");

    /** A signed number or a phone number, which can call no function. */
    private static final Pattern HARMLESS = Pattern.compile("[-+][ (.]*+\\d[-\\d ().]*+([eE][-+]?\\d+)?");

    private Formulas() {}

    /** The id as a cell that stays text. */
    public static String guard(String id) {
        return needsGuard(id) ? "'" + id : id;
    }

    /** Whether {@link #guard} put the cell's first character there. */
    public static boolean isGuarded(String cell) {
        return cell.startsWith("'") && needsGuard(cell);
    }

    private static boolean needsGuard(String id) {
        for (int i = 0; i < id.length(); i++) {
            char c = id.charAt(i);
            if (c != '\'' && c != ' ') {
                return "=+-@\t\r\n".indexOf(c) >= 0
                        && !HARMLESS.matcher(id).region(i, id.length()).matches();
            }
        }
        return false;
    }
}
