package io.tributary.formats;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * What one field of a row must hold for the row to join anything.
 *
 * @param kind the option that gave it
 * @param field a header name, a position from 1, or a dotted path
 * @param values the bound, or the values that pass
 */
public record Condition(Kind kind, String field, List<String> values) implements Serializable {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d++[.,]?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");

    /** The options. */
    public enum Kind {
        AT_LEAST,
        AT_MOST,
        ONLY;

        @Override
        public String toString() {
            return "--" + name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /**
     * Reads the value of an option.
     *
     * @throws IllegalArgumentException with a message that names the option
     */
    public static Condition parse(Kind kind, String given) {
        int equals = given.indexOf('=');
        String field = given.substring(0, Math.max(equals, 0)).strip();
        String value = given.substring(equals + 1).strip();
        if (field.isEmpty()
                || field.matches("0+|-\\d+")
                || value.isEmpty()
                || (kind != Kind.ONLY && Double.isNaN(number(value)))) {
            throw new IllegalArgumentException(kind + " must be "
                    + (kind == Kind.ONLY ? "FIELD=VALUE,..." : "FIELD=NUMBER") + ", but is " + BadRecord.quote(given));
        }
        return new Condition(
                kind,
                field,
                kind == Kind.ONLY
                        ? Arrays.stream(value.split(",", -1)).map(String::strip).toList()
                        : List.of(value));
    }

    /** The value of a number with a decimal point or comma, or NaN for other text. */
    public static double number(String text) {
        return NUMBER.matcher(text).matches() ? Double.parseDouble(text.replace(',', '.')) : Double.NaN;
    }

    /** As on the command line. */
    @Override
    public String toString() {
        return kind + " " + field + "=" + String.join(",", values);
    }
}
