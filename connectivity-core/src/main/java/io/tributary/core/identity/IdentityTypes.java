package io.tributary.core.identity;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tributary.core.internal.ids.IdList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The types of a graph's text ids, by rank. An id of a type is written {@code TYPE:VALUE}. Ids are ordered by the rank of
 * their types first, and those of no type come last, so a component is named after the best id that it holds. Immutable.
 *
 * <pre>{@code
 * IdentityTypes types = IdentityTypes.ranked("userId", "email", "device").lowerCase("email");
 * types.ids("7", "Ann@example.com", null); // [userId:7, email:ann@example.com]
 * }</pre>
 */
public final class IdentityTypes implements Serializable {
    /** The types of a graph that has none. */
    public static final IdentityTypes NONE = new IdentityTypes(List.of(), Set.of());

    private static final long serialVersionUID = 1L;
    private static final int MAX_TYPES = 100;
    private static final int MAX_NAME_CHARS = 200;

    @SuppressWarnings("serial") // the lists and sets of List.copyOf are serializable
    private final List<String> names;

    @SuppressWarnings("serial")
    private final Set<String> lowerCased;

    private IdentityTypes(List<String> names, Set<String> lowerCased) {
        this.names = List.copyOf(names);
        this.lowerCased = Set.copyOf(lowerCased);
    }

    /** Up to 100 types, the highest rank first. */
    public static IdentityTypes ranked(String... names) {
        if (names.length > MAX_TYPES) {
            throw new IllegalArgumentException("there are " + names.length + " types; use up to " + MAX_TYPES);
        }
        for (int i = 0; i < names.length; i++) {
            String name = names[i];
            if (name.isBlank()
                    || name.length() > MAX_NAME_CHARS
                    || !UTF_8.newEncoder().canEncode(name)) {
                throw new IllegalArgumentException(
                        "a type's name must be text of 1 to " + MAX_NAME_CHARS + " characters");
            }
            for (String other : List.of(names).subList(0, i)) {
                if (isOf(name + ":", other) || isOf(other + ":", name)) {
                    throw new IllegalArgumentException(
                            "ids of the types " + other + " and " + name + " could not be told apart; rename one");
                }
            }
        }
        return new IdentityTypes(List.of(names), Set.of());
    }

    /** These types, with the values of one put in lower case by the root locale, in edges and in questions. */
    public IdentityTypes lowerCase(String type) {
        Set<String> more = new HashSet<>(lowerCased);
        more.add(names.get(rank(type)));
        return new IdentityTypes(names, more);
    }

    /** The types, the highest rank first. */
    public List<String> names() {
        return names;
    }

    /**
     * A type's place among the {@link #names}.
     *
     * @throws IllegalArgumentException if it is not one of them
     */
    public int rank(String type) {
        int rank = names.indexOf(type);
        if (rank < 0) {
            throw new IllegalArgumentException("the type " + type + " is unknown; "
                    + (names.isEmpty() ? "the ids have no types" : "the types are " + String.join(", ", names)));
        }
        return rank;
    }

    /** Whether a type's values are put in lower case. */
    public boolean isLowerCase(String type) {
        return lowerCased.contains(type);
    }

    /** The id of a value. */
    public String id(String type, String value) {
        return names.get(rank(type)) + ":" + (isLowerCase(type) ? value.toLowerCase(Locale.ROOT) : value);
    }

    /** The ids of an event that has a value for each type, in their order. One that is null or empty is passed over. */
    public List<String> ids(@Nullable String... values) {
        if (values.length != names.size()) {
            throw new IllegalArgumentException("there are " + values.length + " values for the types " + names
                    + "; give null for one that is missing");
        }
        List<String> ids = new ArrayList<>();
        for (int rank = 0; rank < values.length; rank++) {
            String value = values[rank];
            if (value != null && !value.isEmpty()) {
                ids.add(id(names.get(rank), value));
            }
        }
        return ids;
    }

    /** The type of an id, if it has one of these. */
    public @Nullable String typeOf(String id) {
        for (String name : names) {
            if (isOf(id, name)) {
                return name;
            }
        }
        return null;
    }

    /** An id as a graph keeps it: in lower case if its type asks for that, unless it would then be too long. */
    public String fold(String id) {
        String type = lowerCased.isEmpty() ? null : typeOf(id);
        if (type == null || !isLowerCase(type)) {
            return id;
        }
        String folded = id(type, id.substring(type.length() + 1));
        return folded.equals(id) || folded.getBytes(UTF_8).length > IdList.MAX_TEXT_BYTES ? id : folded;
    }

    /**
     * What a word in a list of blocked ids stands for: itself if it names a type, and else that value in every type too.
     *
     * @deprecated A graph with types does this with its blocked ids.
     */
    @Deprecated
    public List<String> meanings(String idOrValue) {
        if (typeOf(idOrValue) != null) {
            return List.of(fold(idOrValue));
        }
        return Stream.concat(
                        names.stream()
                                .map(type -> id(type, idOrValue))
                                .filter(id -> id.getBytes(UTF_8).length <= IdList.MAX_TEXT_BYTES),
                        Stream.of(idOrValue))
                .toList();
    }

    private static boolean isOf(String id, String type) {
        return id.startsWith(type) && id.startsWith(":", type.length());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof IdentityTypes types && names.equals(types.names) && lowerCased.equals(types.lowerCased);
    }

    @Override
    public int hashCode() {
        return Objects.hash(names, lowerCased);
    }

    /** In words, such as {@code the types userId, email (lower case)}. */
    @Override
    public String toString() {
        return names.isEmpty()
                ? "no types"
                : names.stream()
                        .map(name -> isLowerCase(name) ? name + " (lower case)" : name)
                        .collect(Collectors.joining(", ", "the types ", ""));
    }
}
