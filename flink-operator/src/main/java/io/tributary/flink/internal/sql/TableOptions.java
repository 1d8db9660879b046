package io.tributary.flink.internal.sql;

import io.tributary.core.Blocklist;
import io.tributary.core.internal.spec.EngineOptions;
import io.tributary.core.internal.spec.Face;
import io.tributary.core.internal.spec.GraphOption;
import io.tributary.core.internal.spec.GraphSpec;
import io.tributary.core.internal.spec.SpecValidator;
import io.tributary.flink.internal.OperatorOptions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.ConfigOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.configuration.ReadableConfig;
import org.apache.flink.table.api.ValidationException;
import org.apache.flink.table.factories.FactoryUtil;

/** The options of a table that concern its graph. Their names are promised. */
public record TableOptions(ReadableConfig given) {
    static final ConfigOption<String> SRC = text("src");
    static final ConfigOption<String> DST = text("dst");
    static final ConfigOption<String> EDGE_KEY = text("edge-key");

    private static final ConfigOption<List<String>> BLOCK_ID =
            ConfigOptions.key("block-id").stringType().asList().defaultValues();
    private static final ConfigOption<String> BLOCK_IDS = text("block-ids");

    static final Set<ConfigOption<?>> ALL = Stream.concat(
                    Stream.of(SRC, DST, EDGE_KEY, BLOCK_ID, BLOCK_IDS),
                    declared().map(TableOptions::inFlinksForm))
            .collect(Collectors.toUnmodifiableSet());

    private static final Pattern FILE = Pattern.compile("(\\.{0,2}/|file:).+|[^,;]+\\.(txt|csv)");

    /** The options for a table of the Table API. Behind a join one key's rows may be out of order, so they are only counted. */
    public static TableOptions checked(Map<String, String> options) {
        Configuration given = Configuration.fromMap(options);
        FactoryUtil.validateFactoryOptions(Set.of(), ALL, given);
        FactoryUtil.validateUnconsumedKeys(
                TributaryFactory.IDENTIFIER,
                options.keySet(),
                ALL.stream()
                        .filter(option -> !option.equals(EDGE_KEY))
                        .map(ConfigOption::key)
                        .collect(Collectors.toSet()));
        return new TableOptions(given);
    }

    public static void requireStreaming(ReadableConfig config) {
        if (config.get(ExecutionOptions.RUNTIME_MODE) == RuntimeExecutionMode.BATCH) {
            throw new ValidationException(
                    "A tributary table is a changelog, which batch mode cannot read. Set 'execution.runtime-mode' to 'streaming': on bounded edges the job still ends, with the final table.");
        }
    }

    static ConfigOption<String> text(String key) {
        return ConfigOptions.key(key).stringType().noDefaultValue();
    }

    /** The options of every graph that a table offers as they are. */
    private static Stream<GraphOption<?>> declared() {
        return OperatorOptions.ALL.stream().filter(GraphOption::isInSql);
    }

    @SuppressWarnings("unchecked") // Flink wants the enum's own type, and only parses by it
    private static <E extends Enum<E>> ConfigOption<?> inFlinksForm(GraphOption<?> option) {
        ConfigOptions.OptionBuilder key = ConfigOptions.key(option.name());
        return option.type().isEnum()
                ? key.enumType((Class<E>) option.type()).noDefaultValue()
                : Objects.requireNonNull(Map.of(
                                        Boolean.class,
                                        key.booleanType(),
                                        Integer.class,
                                        key.intType(),
                                        Duration.class,
                                        key.durationType(),
                                        String.class,
                                        key.stringType())
                                .get(option.type()))
                        .noDefaultValue();
    }

    String end(ConfigOption<String> which) {
        return given.getOptional(which).orElse(which.key());
    }

    /** The columns of a row's key, if rows have one. */
    List<String> key() {
        return given.getOptional(EDGE_KEY).map(TableOptions::split).orElse(List.of());
    }

    /** A spec of one replica, since a table asks no queries. */
    <V> GraphSpec<V> spec(SqlIds<V> ids) {
        List<V> blocked = new ArrayList<>();
        read(BLOCK_ID, listed -> blocked.addAll(listed.stream().map(ids.parse()).toList()));
        read(
                BLOCK_IDS,
                text -> blocked.addAll(listed(text).stream().map(ids.parse()).toList()));
        GraphSpec<V> spec = GraphSpec.of(ids.type())
                .with(OperatorOptions.PARALLELISM, 1)
                .with(EngineOptions.BLOCKLIST, Blocklist.of(ids.type(), blocked));
        for (GraphOption<?> option : declared().toList()) {
            GraphSpec<V> before = spec;
            spec = read(inFlinksForm(option), value -> before.withParsed(option, value))
                    .orElse(before);
        }
        spec = key().isEmpty() ? spec : spec.with(OperatorOptions.EDGE_KEY, given.get(EDGE_KEY));
        SpecValidator.check(spec, Face.SQL);
        return spec;
    }

    private <T, R> Optional<R> read(ConfigOption<T> option, Function<T, R> use) {
        try {
            return given.getOptional(option).map(use);
        } catch (IllegalArgumentException | UncheckedIOException e) {
            throw new ValidationException("The option '" + option.key() + "' is invalid: " + e.getMessage());
        }
    }

    private static List<String> listed(String text) {
        if (!FILE.matcher(text).matches()) {
            return split(text);
        }
        try {
            return Files.readString(text.startsWith("file:") ? Path.of(URI.create(text)) : Path.of(text))
                    .replaceFirst("^\uFEFF", "")
                    .lines()
                    .map(String::strip)
                    .filter(line -> !line.isEmpty())
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException("the file " + text + " cannot be read as UTF-8 text (" + e + ")", e);
        }
    }

    private static List<String> split(String text) {
        return Stream.of(text.split("[,;]"))
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .toList();
    }
}
