package io.tributary.core.internal.spec;

import java.util.Locale;
import java.util.regex.Pattern;

/** The ways in which a user states a graph's settings. Each has its own words for an option. */
public enum Face {
    /** The builder of the engine, as in {@code maxSize}. */
    ENGINE,
    /** The builder of the operator, as in {@code maxSize()}. */
    OPERATOR,
    /** As in {@code --max-size}. */
    COMMAND_LINE,
    /** The options of a table, as in {@code 'max-size'}. */
    SQL;

    /** How it usually writes an option with this name. */
    String spell(String name) {
        return switch (this) {
            case ENGINE ->
                Pattern.compile("-(.)")
                        .matcher(name)
                        .replaceAll(hyphen -> hyphen.group(1).toUpperCase(Locale.ROOT));
            case OPERATOR -> ENGINE.spell(name) + "()";
            case COMMAND_LINE -> "--" + name;
            case SQL -> "'" + name + "'";
        };
    }
}
