package io.tributary.formats.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tributary.core.Blocklist;
import io.tributary.core.EdgeBatch;
import io.tributary.core.IdType;
import io.tributary.flink.Query;
import io.tributary.formats.ChangeOptions;
import io.tributary.formats.Condition;
import io.tributary.formats.Findings;
import io.tributary.formats.FormatOptions;
import io.tributary.formats.InputFile;
import io.tributary.formats.Links;
import io.tributary.formats.MissingFields;
import io.tributary.formats.Reject;
import io.tributary.formats.Selection;
import io.tributary.formats.TimeFormat;
import io.tributary.formats.edges.EdgeFileReader;
import io.tributary.formats.edges.EdgeRecordParser;
import io.tributary.formats.ids.IdFileReader;
import io.tributary.formats.queries.QueryFileReader;
import io.tributary.formats.queries.QueryRecordParser;
import io.tributary.formats.registry.Registry;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;
import java.util.zip.GZIPOutputStream;

/**
 * One use of a reader: its options, and all that came of it. An edge is shown as {@code src~dst} or {@code src~dst@time},
 * after any operation but an insert and before any key, as in {@code DELETE a~b #key} or {@code DELETE #key}.
 */
public final class Reading implements Findings {
    public final List<String> records = new ArrayList<>();
    public final List<Reject> rejects = new ArrayList<>();
    public final List<Reject> blocked = new ArrayList<>();
    public final List<String> badQueryIds = new ArrayList<>();
    public final List<String> notes = new ArrayList<>();
    public final List<String> warnings = new ArrayList<>();

    private IdType<?> type = IdType.TEXT;
    private List<String> blockedIds = List.of();
    private String name = "in";
    private String columns;
    private Boolean header;
    private Character separator;
    private String encoding;
    private boolean timed;
    private boolean deletions;
    private String edgeKey;
    private String opColumn;
    private boolean windowed;
    private Duration maxFuture;
    private String link;
    private String timeColumn;
    private boolean comments = true;
    private Registry registry;
    private final List<Condition> conditions = new ArrayList<>();
    private final List<InputFile> siblings = new ArrayList<>();
    private final List<String> lowerCase = new ArrayList<>();
    public final MissingFields missingFields = new MissingFields();

    /** A reading with options as on the command line, such as {@code --columns 2,3 --no-header}. */
    public static Reading with(String options) {
        Reading reading = new Reading();
        for (String option : options.split(" ?--")) {
            String[] words = option.split(" ", 2);
            switch (words[0]) {
                case "columns" -> reading.columns = words[1];
                case "link" -> reading.link = words[1];
                case "lower-case" -> reading.lowerCase.add(words[1]);
                case "time-column" -> reading.timeColumn = words[1];
                case "at-least" -> reading.conditions.add(Condition.parse(Condition.Kind.AT_LEAST, words[1]));
                case "at-most" -> reading.conditions.add(Condition.parse(Condition.Kind.AT_MOST, words[1]));
                case "only" -> reading.conditions.add(Condition.parse(Condition.Kind.ONLY, words[1]));
                case "no-comments" -> reading.comments = false;
                case "header" -> reading.header = true;
                case "no-header" -> reading.header = false;
                case "separator" -> reading.separator = words[1].charAt(0);
                case "encoding" -> reading.encoding = words[1];
                case "int64" -> reading.type = IdType.INT64;
                case "timed" -> reading.timed = true;
                case "deletions" -> reading.deletions = true;
                case "edge-key" -> reading.edgeKey = words[1];
                case "op-column" -> reading.opColumn = words[1];
                case "window" -> reading.windowed = true;
                case "max-future" -> reading.maxFuture = Duration.parse(words[1]);
                case "block-id" -> reading.blockedIds = List.of(words[1]);
                case "name" -> reading.name = words[1];
                default -> assertThat(option).isEmpty();
            }
        }
        return reading;
    }

    public static Reading plain() {
        return new Reading();
    }

    public static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    /** The records, of which none may have been bad. */
    public List<String> clean() {
        assertThat(rejects).isEmpty();
        return records;
    }

    /** Puts another file in the directory of the one that is read. */
    public Reading beside(String otherName, String content) {
        siblings.add(with("--name " + otherName).input(() -> new ByteArrayInputStream(content.getBytes(UTF_8))));
        return this;
    }

    public Reading through(Registry schemas) {
        registry = schemas;
        return this;
    }

    private Registry prepared(byte[] key, byte[] value) {
        if (registry != null) {
            await().pollDelay(Duration.ZERO)
                    .pollInSameThread()
                    .until(() -> registry.prepare(key) && registry.prepare(value));
        }
        return registry;
    }

    /** The same as {@link #keyedRecord}, in binary. */
    public Reading binaryRecord(byte[] key, byte[] value) {
        records.addAll(edgeRecord(type, key, value));
        return this;
    }

    /** Reads a file of edges. */
    public Reading edges(byte[] file) {
        return edges(() -> new ByteArrayInputStream(file));
    }

    public Reading edges(String file) {
        return edges(file.getBytes(UTF_8));
    }

    public Reading edges(Supplier<InputStream> file) {
        batches(file, 3).forEach(records::addAll);
        return this;
    }

    /** What each call of {@code read} gave. */
    public List<List<String>> batches(Supplier<InputStream> file, int max) {
        return batches(type, file, max);
    }

    public Reading edgeRecords(String... values) {
        for (String value : values) {
            edgeRecord(value == null ? null : value.getBytes(UTF_8));
        }
        return this;
    }

    /** Reads a value from partition 2, offset 40 and time 5. */
    public Reading edgeRecord(byte[] value) {
        records.addAll(edgeRecord(type, null, value));
        return this;
    }

    /** The same for a record with a key. A null value is a tombstone. */
    public Reading keyedRecord(String key, String value) {
        records.addAll(edgeRecord(
                type, key == null ? null : key.getBytes(UTF_8), value == null ? null : value.getBytes(UTF_8)));
        return this;
    }

    /** The reason of the one record that was bad. */
    public String reason() {
        assertThat(rejects).hasSize(1);
        return rejects.get(0).reason();
    }

    /** JSON that was written with apostrophes for double quotes. */
    public static String json(String text) {
        return text == null ? null : text.replace('\'', '"');
    }

    public Reading queries(String file) {
        return queries(file.getBytes(UTF_8));
    }

    public Reading queries(byte[] file) {
        queries(type, file).forEach(query -> records.add(query.toString()));
        return this;
    }

    public Reading queryRecord(String key, String value) {
        return queryRecord(key == null ? null : key.getBytes(UTF_8), value == null ? null : value.getBytes(UTF_8));
    }

    public Reading queryRecord(byte[] key, byte[] value) {
        queryRecord(type, key, value).forEach(query -> records.add(query.toString()));
        return this;
    }

    public Reading ids(byte[] file) {
        try {
            IdFileReader.readAll(input(() -> new ByteArrayInputStream(file)), type, options(), this)
                    .forEach(id -> records.add(id.toString()));
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public List<String> messages() {
        return rejects.stream().map(Reject::message).toList();
    }

    public FormatOptions options() {
        ChangeOptions changes = new ChangeOptions(deletions, edgeKey, opColumn, windowed, maxFuture);
        return new FormatOptions(
                columns,
                header,
                separator,
                encoding,
                TimeFormat.MS,
                timed || windowed,
                changes,
                new Selection(link == null ? null : Links.parse(link, lowerCase), timeColumn, conditions, comments));
    }

    public InputFile input(Supplier<InputStream> content) {
        return new InputFile() {
            @Override
            public String name() {
                return name;
            }

            @Override
            public InputStream open() {
                return content.get();
            }

            @Override
            public List<InputFile> siblings() {
                return siblings;
            }
        };
    }

    public static List<String> shown(EdgeBatch<?> batch) {
        List<String> entries = new ArrayList<>();
        for (int i = 0; i < batch.size(); i++) {
            String op = batch.op(i) == EdgeBatch.Op.INSERT ? "" : batch.op(i) + " ";
            String entry = batch.src(i)
                    + (batch.isVertex(i) ? "" : "~" + batch.dst(i))
                    + (batch.time(i) == EdgeBatch.NO_TIME ? "" : "@" + batch.time(i));
            entries.add(op + entry + (batch.key(i) == null ? "" : (entry.isEmpty() ? "#" : " #") + batch.key(i)));
        }
        return entries;
    }

    @Override
    public void bad(Reject reject) {
        rejects.add(reject);
    }

    @Override
    public void badQuery(Reject reject, String id) {
        rejects.add(reject);
        badQueryIds.add(id);
    }

    @Override
    public void blocked(Reject reject) {
        blocked.add(reject);
    }

    @Override
    public void fields(Collection<String> missing, Collection<String> seen) {
        missingFields.add(missing, seen);
    }

    @Override
    public void note(String line) {
        notes.add(line);
    }

    @Override
    public void warning(String line) {
        warnings.add(line);
    }

    private <V> List<List<String>> batches(IdType<V> ids, Supplier<InputStream> file, int max) {
        List<List<String>> batches = new ArrayList<>();
        try (EdgeFileReader<V> reader = new EdgeFileReader<>(input(file), ids, options(), blocklist(ids), this)) {
            for (boolean more = true; more; ) {
                EdgeBatch<V> batch = ids.newBatch();
                more = reader.read(batch, max);
                batches.add(shown(batch));
            }
            return batches;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private <V> List<String> edgeRecord(IdType<V> ids, byte[] key, byte[] value) {
        EdgeBatch<V> batch = ids.newBatch();
        new EdgeRecordParser<>("kafka:t", ids, options(), blocklist(ids), prepared(key, value), this)
                .parse(key, value, 2, 40, 5, batch);
        return shown(batch);
    }

    private <V> List<Query<V>> queryRecord(IdType<V> ids, byte[] key, byte[] value) {
        List<Query<V>> queries = new ArrayList<>();
        new QueryRecordParser<>("kafka:t", ids, options(), prepared(key, value), this)
                .parse(key, value, 2, 40, 5, queries);
        return queries;
    }

    private <V> List<Query<V>> queries(IdType<V> ids, byte[] file) {
        List<Query<V>> queries = new ArrayList<>();
        try (QueryFileReader<V> reader =
                new QueryFileReader<>(input(() -> new ByteArrayInputStream(file)), ids, options(), this)) {
            for (boolean more = true; more; ) {
                more = reader.read(queries, 3);
            }
            return queries;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private <V> Blocklist<V> blocklist(IdType<V> ids) {
        return Blocklist.of(
                        ids,
                        blockedIds.stream()
                                .map(id -> IdFileReader.parseId(ids, id))
                                .toList())
                .inEveryType(options().selection().types());
    }
}
