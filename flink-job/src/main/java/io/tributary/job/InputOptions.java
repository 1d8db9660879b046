package io.tributary.job;

import io.tributary.core.Blocklist;
import io.tributary.core.IdType;
import io.tributary.core.internal.spec.EngineOptions;
import io.tributary.core.internal.spec.GraphSpec;
import io.tributary.flink.internal.OperatorOptions;
import io.tributary.formats.BadInputException;
import io.tributary.formats.ChangeOptions;
import io.tributary.formats.Condition;
import io.tributary.formats.Findings;
import io.tributary.formats.FormatOptions;
import io.tributary.formats.Links;
import io.tributary.formats.Selection;
import io.tributary.formats.TimeFormat;
import io.tributary.formats.ids.IdFileReader;
import io.tributary.formats.registry.RegistryAccess;
import io.tributary.job.file.SourceFile;
import io.tributary.job.plan.Finder;
import io.tributary.job.plan.InputPlan;
import io.tributary.job.plan.Origin;
import io.tributary.job.plan.Place;
import io.tributary.job.source.BadRecords;
import io.tributary.job.source.Tally;
import io.tributary.kafka.internal.source.Counters;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.flink.metrics.groups.UnregisteredMetricsGroup;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what is read, and how. */
@SuppressWarnings("deprecation") // it is deprecated for users only
final class InputOptions {
    /** The values of {@code --ids}. */
    enum IdKind {
        TEXT,
        INT64
    }

    @Option(
            names = "--edges",
            required = true,
            paramLabel = "SOURCE",
            description = "The edges. May be repeated, e.g. a history file and a live topic.")
    List<Place> edges = new ArrayList<>();

    @Option(
            names = "--queries",
            paramLabel = "SOURCE",
            description = "The queries: pairs, or JSON such as {\"op\":\"component\",\"vertex\":\"a\"}.")
    List<Place> queries = new ArrayList<>();

    @Option(names = "--bounded", description = "Stop at the present end of the topics.")
    boolean bounded;

    @Option(
            names = "--ids",
            paramLabel = "text|int64",
            description = "Default: text, compared exactly, so 007 is not 7.")
    IdKind ids = IdKind.TEXT;

    @Option(
            names = "--columns",
            paramLabel = "SRC,DST[,TIME]",
            description = "Header names, positions from 1, or dotted paths. A+B is an end made of two fields.")
    @Nullable
    String columns;

    @Option(
            names = "--time-column",
            paramLabel = "NAME",
            description = "The column or field that holds an edge's time. Default: detected.")
    @Nullable
    String timeColumn;

    @Option(
            names = "--op-column",
            paramLabel = "NAME",
            description = "The column or field that holds the operation. Default: op.")
    @Nullable
    String opColumn;

    @Option(
            names = "--at-least",
            paramLabel = "FIELD=NUMBER",
            description = "A row with a lower score joins nothing, though its ends become vertices. May be repeated.")
    List<String> atLeast = new ArrayList<>();

    @Option(
            names = "--at-most",
            paramLabel = "FIELD=NUMBER",
            description = "The same for a row with a greater distance.")
    List<String> atMost = new ArrayList<>();

    @Option(names = "--only", paramLabel = "FIELD=VALUE,...", description = "The same for a row with any other value.")
    List<String> only = new ArrayList<>();

    @Option(names = "--no-comments", description = "A line that starts with #, %% or // is a row like any other.")
    boolean noComments;

    @Option(
            names = "--header",
            negatable = true,
            description = "Whether the first line is a header. Default: detected.")
    @Nullable
    Boolean header;

    @Option(names = "--separator", paramLabel = "C", description = "One character, or tab or space. Default: detected.")
    @Nullable
    String separator;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "Such as UTF-16LE or windows-1252. Default: detected.")
    @Nullable
    String encoding;

    @Option(
            names = "--schema-registry",
            paramLabel = "URL",
            description =
                    "Read Kafka values in this registry's wire format: Avro, Protobuf or JSON Schema. Credentials come from --kafka-config.")
    @Nullable
    String schemaRegistry;

    @Option(
            names = "--time-unit",
            paramLabel = "ms|s",
            description = "The unit of numeric times, in and out. Default: ms.")
    TimeFormat timeUnit = TimeFormat.MS;

    @Option(
            names = "--block-id",
            paramLabel = "ID",
            description = "Edges that touch this id join nothing. May be repeated.")
    List<String> blockedIds = new ArrayList<>();

    @Option(names = "--block-ids", paramLabel = "FILE", description = "A file of such ids, one on each line.")
    List<Place> blockedIdFiles = new ArrayList<>();

    @Option(
            names = "--skip-lost-edges",
            description = "Go on with a warning if edges were deleted from a topic unread.")
    boolean skipLostEdges;

    IdType<?> idType() {
        return ids == IdKind.TEXT ? IdType.TEXT : IdType.INT64;
    }

    boolean isLive() {
        return !bounded && !topics().isEmpty();
    }

    <V> InputPlan<V> plan(GraphSpec<V> graph, @Nullable Links links, Finder finder) {
        IdType<V> type = graph.type();
        boolean edgeTimes = OperatorOptions.readsTimes(graph);
        if (ChangeOptions.RECORD_KEY.equals(graph.get(OperatorOptions.EDGE_KEY))
                && !edges.stream().allMatch(Place::isTopic)) {
            throw new BadInputException(
                    "--edge-key @key is the key of a Kafka record, and a file has none; name a field");
        }
        if ((timeColumn != null || graph.has(OperatorOptions.MAX_FUTURE)) && !edgeTimes) {
            throw new BadInputException((graph.has(OperatorOptions.MAX_FUTURE) ? "--max-future" : "--time-column")
                    + " needs --window or --consistency event-time; no times are read without them");
        }
        if (schemaRegistry != null && topics().isEmpty()) {
            throw new BadInputException(
                    "--schema-registry describes the records of a kafka: source, and this run has none");
        }
        Selection selection = new Selection(links, timeColumn, Checked.option(this::conditions), !noComments);
        FormatOptions fileFormat = format(edgeTimes, changes(graph, false), selection);
        Set<Place> named = new HashSet<>();
        for (Place topic : topics()) {
            if (!named.add(topic)) {
                throw new BadInputException(topic.name() + " is named as a source twice");
            }
        }
        List<Origin> edgeSources = finder.sources("edges", edges);
        return new InputPlan<>(
                type,
                fileFormat,
                format(edgeTimes, changes(graph, edgeTimes && !bounded), selection),
                format(
                        OperatorOptions.timed(graph),
                        ChangeOptions.NONE,
                        new Selection(null, null, List.of(), !noComments)),
                registry(finder),
                blocklist(type).inEveryType(selection.types()),
                edgeSources,
                finder.sources("queries", queries),
                bounded,
                skipLostEdges,
                describeFormat() + selection.describe(),
                describeBlocked());
    }

    private ChangeOptions changes(GraphSpec<?> graph, boolean liveTimes) {
        return Checked.option(() -> new ChangeOptions(
                graph.changing(),
                graph.find(OperatorOptions.EDGE_KEY).orElse(null),
                opColumn,
                graph.has(EngineOptions.WINDOW),
                liveTimes ? graph.get(OperatorOptions.MAX_FUTURE) : null));
    }

    private @Nullable RegistryAccess registry(Finder finder) {
        String urls = schemaRegistry;
        return urls == null ? null : Checked.option(() -> new RegistryAccess(urls, finder.clientProperties()));
    }

    private List<Condition> conditions() {
        return Stream.of(
                        atLeast.stream().map(given -> Condition.parse(Condition.Kind.AT_LEAST, given)),
                        atMost.stream().map(given -> Condition.parse(Condition.Kind.AT_MOST, given)),
                        only.stream().map(given -> Condition.parse(Condition.Kind.ONLY, given)))
                .flatMap(conditions -> conditions)
                .toList();
    }

    private List<Place> topics() {
        return Stream.concat(edges.stream(), queries.stream())
                .filter(Place::isTopic)
                .toList();
    }

    List<Place> all() {
        return Stream.of(edges, queries, blockedIdFiles).flatMap(List::stream).toList();
    }

    private FormatOptions format(boolean timed, ChangeOptions changes, Selection selection) {
        return Checked.option(() -> new FormatOptions(
                columns,
                header,
                separator == null ? null : character(separator),
                encoding,
                timeUnit,
                timed,
                changes,
                selection));
    }

    private <V> Blocklist<V> blocklist(IdType<V> type) {
        List<V> blocked = new ArrayList<>();
        blockedIds.forEach(id -> blocked.add(Checked.option(() -> IdFileReader.parseId(type, id))));
        Findings findings = new Tally(BadRecords.FAIL, new Counters(new UnregisteredMetricsGroup()));
        for (Place place : blockedIdFiles) {
            for (SourceFile file : SourceFile.list(place.name())) {
                try {
                    blocked.addAll(IdFileReader.readAll(
                            file, type, format(false, ChangeOptions.NONE, Selection.NONE), findings));
                } catch (IOException e) {
                    throw SourceFile.unreadable(file.name(), e);
                }
            }
        }
        return Blocklist.of(type, blocked);
    }

    private String describeFormat() {
        return String.format(
                Locale.ROOT,
                "columns %s, header %s, separator %s, encoding %s, times in %s",
                detected(columns),
                detected(header),
                detected(separator),
                detected(encoding),
                timeUnit);
    }

    private String describeBlocked() {
        return "the blocked ids " + new TreeSet<>(blockedIds) + " and those in "
                + new TreeSet<>(blockedIdFiles.stream().map(Place::name).toList());
    }

    private static Object detected(@Nullable Object option) {
        return Objects.requireNonNullElse(option, "as detected");
    }

    private static char character(String separator) {
        String text = Map.of("tab", "\t", "\\t", "\t", "space", " ").getOrDefault(separator, separator);
        if (text.length() != 1) {
            throw new BadInputException("--separator must be one character, or tab or space");
        }
        return text.charAt(0);
    }
}
