package io.tributary.core.internal.limits;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tributary.core.identity.IdentityTypes;
import io.tributary.core.identity.Limit;
import io.tributary.core.internal.snapshot.SnapshotReader;
import io.tributary.core.internal.snapshot.SnapshotWriter;
import io.tributary.core.internal.spec.EngineOptions;
import io.tributary.core.internal.spec.GraphSpec;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * A graph's types and limits.
 *
 * @param types the types of its ids
 * @param limits its limits, by the ranks of their types, and that on the size last
 */
public record Rules(IdentityTypes types, List<Limit> limits) {
    /** Lines of UTF-8: {@code type NAME}, {@code lower-case NAME} and {@code limit MOST [NAME]}. */
    private static final int SECTION = 14;

    /** Sorts the limits, and throws {@link IllegalArgumentException} for one of an unknown type. */
    public Rules {
        IdentityTypes ranked = types;
        limits.forEach(limit -> rank(ranked, limit));
        limits = limits.stream()
                .sorted(Comparator.comparingInt(limit -> rank(ranked, limit)))
                .toList();
    }

    public static Rules of(GraphSpec<?> spec) {
        return new Rules(spec.get(EngineOptions.TYPES), EngineOptions.limits(spec));
    }

    /** The rank of the type that a limit counts, or the one after the last for the limit on the size. */
    static int rank(IdentityTypes types, Limit limit) {
        String type = limit.type();
        return type == null ? types.names().size() : types.rank(type);
    }

    public void save(SnapshotWriter out) {
        out.blocks(
                SECTION,
                Stream.of(
                                types.names().stream().map(type -> "type " + type),
                                types.names().stream()
                                        .filter(types::isLowerCase)
                                        .map(type -> "lower-case " + type),
                                limits.stream()
                                        .map(limit -> "limit " + limit.most()
                                                + (limit.type() == null ? "" : " " + limit.type())))
                        .flatMap(lines -> lines)
                        .map(line -> line.getBytes(UTF_8))
                        .toList());
    }

    public static Rules load(SnapshotReader in) {
        List<String> lines =
                in.blocks(SECTION).stream().map(line -> new String(line, UTF_8)).toList();
        IdentityTypes types = IdentityTypes.ranked(after("type ", lines).toArray(String[]::new));
        for (String type : after("lower-case ", lines).toList()) {
            types = types.lowerCase(type);
        }
        return new Rules(
                types,
                after("limit ", lines)
                        .map(limit -> limit.split(" ", 2))
                        .map(words -> new Limit(words.length > 1 ? words[1] : null, Integer.parseInt(words[0])))
                        .toList());
    }

    private static Stream<String> after(String start, List<String> lines) {
        return lines.stream().filter(line -> line.startsWith(start)).map(line -> line.substring(start.length()));
    }
}
