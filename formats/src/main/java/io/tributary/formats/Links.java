package io.tributary.formats;

import io.tributary.core.identity.IdentityTypes;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * What {@code --link} says: the fields of an event that hold ids.
 *
 * @param fields the fields, in the order in which their ids link
 * @param types their types, by rank
 */
public record Links(List<Field> fields, IdentityTypes types) implements Serializable {
    /** The most ids that one field of a record may hold. */
    public static final int MAX_IDS = 1000;

    /** The field that stands for all those of a row or an array. */
    public static final String EVERY_FIELD = "*";

    /**
     * One field.
     *
     * @param type the type of its ids
     * @param name a header name, a position from 1, a dotted path, or {@link #EVERY_FIELD}
     */
    public record Field(String type, String name) implements Serializable {
        /** Whether it can be found in a row that has no names. */
        public boolean isPlaced() {
            return FormatOptions.position(name) >= 0 || name.equals(EVERY_FIELD);
        }
    }

    /**
     * Reads the values of {@code --link} and {@code --lower-case}.
     *
     * @throws IllegalArgumentException with a message that names the option
     */
    public static Links parse(String link, List<String> lowerCase) {
        List<Field> fields =
                Arrays.stream(link.split(",", -1)).map(Links::field).toList();
        if (fields.stream().distinct().count() < fields.size()) {
            throw new IllegalArgumentException("--link names a field twice: " + BadRecord.quote(link));
        }
        IdentityTypes types;
        try {
            types = IdentityTypes.ranked(
                    fields.stream().map(Field::type).distinct().toArray(String[]::new));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("--link: " + e.getMessage(), e);
        }
        for (String type : lowerCase) {
            types = types.lowerCase(known("--lower-case", type, types));
        }
        return new Links(fields, types);
    }

    /** Returns the type that an option names, or throws {@link IllegalArgumentException} if there is none such. */
    public static String known(String option, String type, IdentityTypes types) {
        if (!types.names().contains(type)) {
            throw new IllegalArgumentException(option + " names the unknown type " + BadRecord.quote(type)
                    + "; --link has " + String.join(", ", types.names()));
        }
        return type;
    }

    private static Field field(String given) {
        int equals = given.indexOf('=');
        String name = given.substring(equals + 1).strip();
        String type = (equals < 0 ? name.substring(name.lastIndexOf('.') + 1) : given.substring(0, equals)).strip();
        if (name.isEmpty() || type.isEmpty() || type.equals(EVERY_FIELD) || name.matches("0+|-\\d+")) {
            throw new IllegalArgumentException(
                    "--link must list FIELD or TYPE=FIELD, with positions from 1, but has " + BadRecord.quote(given));
        }
        return new Field(type, name);
    }

    /** The names of the fields. */
    public List<String> names() {
        return fields.stream().map(Field::name).toList();
    }
}
