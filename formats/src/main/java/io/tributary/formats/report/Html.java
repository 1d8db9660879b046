package io.tributary.formats.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Text and numbers as the page shows them, the same in every locale. */
final class Html {
    private static final String PREFIXES = "KMBT";

    private Html() {}

    /** Text that is safe in an element or a quoted attribute. What is invisible or reorders text is shown by number. */
    static String escape(String text) {
        StringBuilder safe = new StringBuilder();
        text.codePoints().forEach(c -> {
            if ("<>&\"'".indexOf(c) >= 0) {
                safe.append("&#").append(c).append(';');
            } else if (Character.isISOControl(c) || Character.getType(c) == Character.FORMAT) {
                safe.append(String.format(Locale.ROOT, "\\u%04X", c));
            } else {
                safe.appendCodePoint(c);
            }
        });
        return safe.toString();
    }

    /** In full: {@code 1,234,567}. */
    static String count(long value) {
        return String.format(Locale.ROOT, "%,d", value);
    }

    /** To three digits: {@code 1.23M}. */
    static String brief(long value) {
        BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(3));
        int thousands = Math.min((rounded.precision() - rounded.scale() - 1) / 3, PREFIXES.length());
        String digits =
                rounded.movePointLeft(3 * thousands).stripTrailingZeros().toPlainString();
        return thousands == 0 ? digits : digits + PREFIXES.charAt(thousands - 1);
    }

    static String percent(long part, long whole) {
        double share = 100.0 * part / Math.max(whole, 1);
        if (part > 0 && share < 0.1) {
            return "&lt;0.1%";
        }
        return part < whole && share > 99.9 ? "&gt;99.9%" : decimal(share) + "%";
    }

    static String decimal(double value) {
        return String.format(Locale.ROOT, "%.1f", value);
    }
}
