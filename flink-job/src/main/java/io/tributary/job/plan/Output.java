package io.tributary.job.plan;

import io.tributary.core.internal.spec.EngineOptions;
import io.tributary.core.internal.spec.GraphOption;
import io.tributary.core.internal.spec.GraphSpec;
import io.tributary.flink.internal.wire.Outputs;
import io.tributary.formats.TimeFormat;
import io.tributary.formats.output.ComponentsCsv;
import io.tributary.formats.output.JsonLines;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;

/**
 * What a run can write. The command line, the checks and both hosts walk this list, so an output of lines is one more constant
 * and its case in {@link #encodings}.
 */
public enum Output {
    ANSWERS(Kind.EVENTS, "The answers, as JSON Lines. Default: -."),
    MERGES(Kind.EVENTS, "The merge feed: an event for each component id that ceases."),
    ASSIGNMENTS(
            Kind.TABLE,
            "A table of vertex to component id, as updates. In a topic the key is the vertex, so it can be compacted."),
    REJECTS(Kind.EVENTS, "Bad records and blocked edges. Without it, a bad record in a file ends the run."),
    COMPONENTS(
            Kind.LISTING,
            "At the end: each vertex with its component, as CSV; as Parquet to a name ending in .parquet; as JSON Lines to a topic or a name ending in .jsonl."),
    REPORT(Kind.PAGE, "At the end: one self-contained HTML page.");

    /** What an output consists of. */
    public enum Kind {
        /** Lines that stand alone. */
        EVENTS,
        /** Updates by key. It needs a target of its own, since other records would pass for rows. */
        TABLE,
        /** Lines that come at the end of the input. */
        LISTING,
        /** One file that comes at the end of the input. */
        PAGE
    }

    private final Kind kind;
    private final String description;

    Output(Kind kind, String description) {
        this.kind = kind;
        this.description = description;
    }

    /** The graph's streams that it is made of, each with the way in which it becomes lines. A page has no lines. */
    public <V> List<LineEncoding<?>> encodings(GraphSpec<V> graph, Place target, TimeFormat times) {
        return switch (this) {
            case ANSWERS -> List.of(LineEncoding.json(Outputs.<V>answers(), times, JsonLines::answer));
            case MERGES -> List.of(LineEncoding.json(Outputs.<V>merges(), times, JsonLines::merge));
            case ASSIGNMENTS ->
                List.of(LineEncoding.json(
                        Outputs.<V>assignments(),
                        times,
                        target.isTopic() ? JsonLines::assignmentRecord : JsonLines::assignment));
            case REJECTS ->
                Stream.<LineEncoding<?>>of(
                                graph.changing()
                                        ? LineEncoding.json(Outputs.<V>rejects(), times, JsonLines::reject)
                                        : null,
                                EngineOptions.limits(graph).isEmpty()
                                        ? null
                                        : LineEncoding.json(Outputs.<V>refusals(), times, JsonLines::refusal))
                        .filter(Objects::nonNull)
                        .toList();
            case COMPONENTS ->
                List.of(
                        target.takesJson()
                                ? LineEncoding.json(Outputs.<V>components(), times, JsonLines::component)
                                : new LineEncoding<>(Outputs.<V>components(), () -> new ComponentsCsv()::row));
            case REPORT -> List.of();
        };
    }

    /** The streams that the graph must give for it. */
    Stream<OutputTag<?>> streams(GraphSpec<?> graph, Place target) {
        return kind == Kind.PAGE
                ? Stream.of(Outputs.components(), Outputs.samples())
                : encodings(graph, target, TimeFormat.MS).stream().map(LineEncoding::stream);
    }

    /** The line that goes before its others, if any. */
    public @Nullable String header(Place target) {
        return this == COMPONENTS && !target.takesJson() && !target.isParquet() ? ComponentsCsv.HEADER : null;
    }

    /** Whether it goes to this target as Parquet, and not as lines. */
    public boolean isParquet(Place target) {
        return this == COMPONENTS && target.isParquet();
    }

    public Kind kind() {
        return kind;
    }

    /** The name in its option and its uids. */
    public String role() {
        return name().toLowerCase(Locale.ROOT);
    }

    public String option() {
        return "--" + role();
    }

    public GraphOption.Help help() {
        return new GraphOption.Help(kind == Kind.PAGE ? "FILE" : "TARGET", description);
    }
}
