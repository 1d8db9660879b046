package io.tributary.core.internal.spec;

import io.tributary.core.Algorithm;
import io.tributary.core.Blocklist;
import io.tributary.core.GraphKind.Feature;
import io.tributary.core.identity.IdentityTypes;
import io.tributary.core.identity.Limit;
import io.tributary.core.internal.Workers;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The options of the engine. A new one is a constant here and an entry in {@link #ALL}. The operator adds options of its own. */
@SuppressWarnings("deprecation") // it is deprecated for users only
public final class EngineOptions {
    public static final GraphOption<Boolean> DELETIONS = GraphOption.flag("deletions")
            .needs(Feature.DELETIONS)
            .inSql()
            .onCommandLine(
                    "",
                    "Keep the edges, so that the operations delete, erase, block and unblock, and change feeds, can take them out.")
            .fixedAtResume(
                    "deletions",
                    spec -> spec.changing()
                            ? "--deletions"
                            : "no --deletions, so it has kept no edges and must be rebuilt from its sources to have them");

    /** The unit of the edges' times, where they are a clock's. The engine's builder gives none, and counts in milliseconds. */
    public static final GraphOption<TimeUnit> TIME_UNIT =
            new GraphOption<>("time-unit", TimeUnit.class, TimeUnit.MILLISECONDS);

    public static final GraphOption<Duration> WINDOW = new GraphOption<>("window", Duration.class, Duration.ZERO)
            .range((spec, length) -> spec.has(TIME_UNIT)
                            && (length.compareTo(Duration.ofDays(36_500)) > 0
                                    || spec.get(TIME_UNIT).convert(length) < 1)
                    ? "more than 0, and up to 100 years"
                    : null)
            .needs(Feature.DELETIONS)
            .onCommandLine(
                    "DURATION",
                    "An edge expires this long after it was last seen, by the edges' own times. Implies --deletions.")
            .fixedAtResume("windowed", spec -> !spec.changing() ? null : window(spec) > 0 ? "--window" : "no --window")
            .notedAtResume("windowed-for", EngineOptions::windowInWords, "edges that have expired do not come back");

    public static final GraphOption<IdentityTypes> TYPES = new GraphOption<>(
                    "types", IdentityTypes.class, IdentityTypes.NONE)
            .called(Face.COMMAND_LINE, "--link")
            .fixedAtResume("types", EngineOptions::typesInWords);

    /** The limits on types. The command line reads them together with the types. */
    public static final GraphOption<List<Limit>> LIMITS = new GraphOption<List<Limit>>("limit", List.class, List.of())
            .called(Face.ENGINE, "limits")
            .needs(Feature.LIMITS)
            .notedAtResume(
                    "limits",
                    EngineOptions::limitsInWords,
                    "limits apply from now on: no component is split, and no refused edge is tried again");

    public static final GraphOption<Integer> MAX_SIZE = new GraphOption<Integer>("max-size", Integer.class, null)
            .range((spec, most) -> most < 1 ? "1 or more" : null)
            .called(Face.ENGINE, "limits")
            .needs(Feature.LIMITS)
            .inSql()
            .onCommandLine("N", "No component holds more than N vertices.");

    public static final GraphOption<Integer> SHARDS = GraphOption.number("shards", 1, 1, 1024)
            .onCommandLine("N", "Spread one growing graph over N TaskManagers. It may be raised at a resume.");

    public static final GraphOption<Boolean> PATHS = GraphOption.flag("paths")
            .needs(Feature.PATHS)
            .onCommandLine("", "Keep the spanning forest, for path queries. --deletions has them without.");

    public static final GraphOption<Boolean> HISTORY = GraphOption.flag("history")
            .called(Face.OPERATOR, "Consistency.EVENT_TIME")
            .called(Face.COMMAND_LINE, "--consistency event-time")
            .needs(Feature.HISTORY);

    public static final GraphOption<Algorithm> ALGORITHM = new GraphOption<>(
                    "algorithm", Algorithm.class, Algorithm.TUNED)
            .inSql()
            .onCommandLine("NAME", "One of ${COMPLETION-CANDIDATES}. Default: tuned.");

    public static final GraphOption<Integer> THREADS = GraphOption.number("threads", null, 1, Workers.MAX_THREADS)
            .inSql()
            .onCommandLine("N", "Threads for each replica. Default: one for each core.");

    public static final GraphOption<Blocklist<?>> BLOCKLIST = new GraphOption<>("block-ids", Blocklist.class, null);
    public static final GraphOption<Boolean> ASSIGNMENTS =
            GraphOption.flag("assignments").needs(Feature.MEMBERS);
    public static final GraphOption<Boolean> MERGES = GraphOption.flag("merges").needs(Feature.MERGES);

    /** Those that a user can name, or that a resume compares. */
    public static final List<GraphOption<?>> ALL =
            List.of(DELETIONS, WINDOW, TYPES, LIMITS, MAX_SIZE, SHARDS, PATHS, ALGORITHM, THREADS);

    private EngineOptions() {}

    /** The window in the unit of the edges' times, or 0 for none. */
    public static long window(GraphSpec<?> spec) {
        return spec.get(TIME_UNIT).convert(spec.get(WINDOW));
    }

    /** The threads of a bulk call on this machine. */
    public static int threads(GraphSpec<?> spec) {
        return spec.find(THREADS)
                .orElse(Math.min(Workers.MAX_THREADS, Runtime.getRuntime().availableProcessors()));
    }

    /** The blocked ids, of which one that names no type stands for that value in every type. */
    @SuppressWarnings("unchecked") // each face gives a list of the spec's own ids
    public static <V> Blocklist<V> blocklist(GraphSpec<V> spec) {
        return spec.find(BLOCKLIST)
                .map(ids -> (Blocklist<V>) ids)
                .orElseGet(() -> Blocklist.of(spec.type(), List.of()))
                .inEveryType(spec.get(TYPES));
    }

    /** All limits, and that on the size last. */
    public static List<Limit> limits(GraphSpec<?> spec) {
        return Stream.concat(spec.get(LIMITS).stream(), spec.find(MAX_SIZE).map(most -> new Limit(null, most)).stream())
                .toList();
    }

    /** A spec with this limit in place of any earlier one of its type. */
    public static <V> GraphSpec<V> withLimit(GraphSpec<V> spec, Limit limit) {
        Stream<Limit> others =
                spec.get(LIMITS).stream().filter(other -> !other.name().equals(limit.type()));
        return limit.type() == null
                ? spec.with(MAX_SIZE, limit.most())
                : spec.with(LIMITS, Stream.concat(others, Stream.of(limit)).toList());
    }

    /** With the largest unit that divides it, as Flink writes a duration. */
    private static @Nullable String windowInWords(GraphSpec<?> spec) {
        long millis = spec.get(WINDOW).toMillis();
        return Stream.of(
                        Map.entry("d", 86_400_000),
                        Map.entry("h", 3_600_000),
                        Map.entry("min", 60_000),
                        Map.entry("s", 1000),
                        Map.entry("ms", 1))
                .filter(unit -> millis > 0 && millis % unit.getValue() == 0)
                .map(unit -> "--window " + millis / unit.getValue() + " " + unit.getKey())
                .findFirst()
                .orElse(null);
    }

    private static String typesInWords(GraphSpec<?> spec) {
        IdentityTypes types = spec.get(TYPES);
        String folded = types.names().stream()
                .filter(types::isLowerCase)
                .map(type -> " --lower-case " + type)
                .collect(Collectors.joining());
        return types.names().isEmpty()
                ? "no --link"
                : "the --link types " + String.join(",", types.names())
                        + (folded.isEmpty() ? " and no --lower-case" : " and" + folded);
    }

    private static String limitsInWords(GraphSpec<?> spec) {
        return limits(spec).stream()
                .map(limit -> limit.type() == null ? "--max-size " + limit.most() : "--limit " + limit)
                .reduce((one, other) -> one + " " + other)
                .orElse("no limits");
    }
}
