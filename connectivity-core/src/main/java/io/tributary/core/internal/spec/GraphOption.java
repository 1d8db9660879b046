package io.tributary.core.internal.spec;

import io.tributary.core.GraphKind;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * All that is known of one option: its names, its values, what it needs of a graph, and whether a resume may change it. It is
 * declared as a constant by a chain of calls, and never changed afterwards. Two with one name are equal.
 *
 * @param <T> the type of its values, which must be immutable and serializable
 */
public final class GraphOption<T> implements Serializable {
    private static final long serialVersionUID = 1L;

    private final String name;
    private final EnumMap<Face, String> otherNames = new EnumMap<>(Face.class);
    private GraphKind.@Nullable Feature needs;

    // What follows is read only from the constant, and so does not travel with a spec.
    private final transient Class<?> type;
    private final transient @Nullable T fallback;
    private final transient List<ResumeRule> resumeRules = new ArrayList<>();
    private transient BiFunction<GraphSpec<?>, T, @Nullable String> range = (spec, value) -> null;
    private final transient Map<GraphOption<Boolean>, Predicate<T>> implied = new LinkedHashMap<>();
    private transient @Nullable Help help;
    private transient boolean inSql;

    /**
     * An option's entry in {@code run --help}.
     *
     * @param label what its value is called, or an empty text for a flag
     * @param text what it does
     */
    public record Help(String label, String text) {}

    /**
     * What a run that resumes is compared with. The key and the words are saved state.
     *
     * @param key tells it from other rules
     * @param words describes a spec, or gives null if the rule does not apply to it. State without the key had the default
     * @param consequence what a user must know if the words change, or null if they must not
     */
    public record ResumeRule(
            String key,
            Function<GraphSpec<?>, @Nullable String> words,
            @Nullable String consequence) {}

    /** An option that has a default, unless that is null. Until a rule says otherwise, a resume may change it freely. */
    public GraphOption(String name, Class<? super T> type, @Nullable T fallback) {
        this.name = name;
        this.type = type;
        this.fallback = fallback;
    }

    /** An option that is off by default. */
    public static GraphOption<Boolean> flag(String name) {
        return new GraphOption<>(name, Boolean.class, false);
    }

    /** A whole number within bounds. */
    public static GraphOption<Integer> number(String name, @Nullable Integer fallback, int least, int most) {
        return new GraphOption<>(name, Integer.class, fallback)
                .range((spec, value) -> value < least || value > most ? least + " to " + most : null);
    }

    /** Takes a function that says which values to use in place of a bad one, and gives null for a good one. */
    public GraphOption<T> range(BiFunction<GraphSpec<?>, T, @Nullable String> remedy) {
        range = remedy;
        return this;
    }

    /** Keeps it, while it is on, to the kinds of graph that have a feature. An option that needs deletions turns them on. */
    public GraphOption<T> needs(GraphKind.Feature feature) {
        needs = feature;
        return this;
    }

    /** Has each of its values also turn a flag on or off. */
    public GraphOption<T> sets(GraphOption<Boolean> flag, Predicate<T> on) {
        implied.put(flag, on);
        return this;
    }

    /** Gives it another name on one face. */
    public GraphOption<T> called(Face face, String otherName) {
        otherNames.put(face, otherName);
        return this;
    }

    /** Makes it an option of {@code run}. */
    public GraphOption<T> onCommandLine(String label, String text) {
        help = new Help(label, text);
        return this;
    }

    /** Makes it an option of a table. */
    public GraphOption<T> inSql() {
        inSql = true;
        return this;
    }

    /** Refuses a resume under which these words change. */
    public GraphOption<T> fixedAtResume(String key, Function<GraphSpec<?>, @Nullable String> words) {
        resumeRules.add(new ResumeRule(key, words, null));
        return this;
    }

    /** Warns of a consequence at a resume under which these words change. */
    public GraphOption<T> notedAtResume(
            String key, Function<GraphSpec<?>, @Nullable String> words, String consequence) {
        resumeRules.add(new ResumeRule(key, words, consequence));
        return this;
    }

    /** Puts a value among others, with what it implies. It throws {@link IllegalArgumentException} if that is out of its range. */
    void put(GraphSpec<?> spec, T value, Map<GraphOption<?>, Object> values) {
        String remedy = range.apply(spec, value);
        if (remedy != null) {
            throw new IllegalArgumentException(Face.ENGINE.spell(name) + " is " + value + "; use " + remedy);
        }
        values.put(this, value);
        implied.forEach((flag, on) -> values.put(flag, on.test(value)));
    }

    public String name() {
        return name;
    }

    public String nameOn(Face face) {
        return otherNames.getOrDefault(face, face.spell(name));
    }

    public Class<?> type() {
        return type;
    }

    @Nullable
    T fallback() {
        return fallback;
    }

    GraphKind.@Nullable Feature needed() {
        return needs;
    }

    public Optional<Help> help() {
        return Optional.ofNullable(help);
    }

    public boolean isInSql() {
        return inSql;
    }

    public List<ResumeRule> resumeRules() {
        return List.copyOf(resumeRules);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof GraphOption<?> option && name.equals(option.name);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }
}
