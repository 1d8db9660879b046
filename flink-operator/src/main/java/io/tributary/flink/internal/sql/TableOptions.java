package io.tributary.flink.internal.sql;

import io.tributary.core.Algorithm;
import io.tributary.flink.ConnectedComponents;
import io.tributary.flink.ConnectedComponentsBuilder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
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

    private static final ConfigOption<Boolean> DELETIONS =
            ConfigOptions.key("deletions").booleanType().defaultValue(false);
    private static final ConfigOption<List<String>> BLOCK_ID =
            ConfigOptions.key("block-id").stringType().asList().defaultValues();
    private static final ConfigOption<String> BLOCK_IDS = text("block-ids");
    private static final ConfigOption<Integer> MAX_SIZE = number("max-size");
    private static final ConfigOption<Integer> BATCH_SIZE = number("batch-size");
    private static final ConfigOption<Duration> BATCH_TIME =
            ConfigOptions.key("batch-time").durationType().noDefaultValue();
    private static final ConfigOption<Integer> THREADS = number("threads");
    private static final ConfigOption<Algorithm> ALGORITHM =
            ConfigOptions.key("algorithm").enumType(Algorithm.class).noDefaultValue();

    static final Set<ConfigOption<?>> ALL = Set.of(
            SRC, DST, EDGE_KEY, DELETIONS, BLOCK_ID, BLOCK_IDS, MAX_SIZE, BATCH_SIZE, BATCH_TIME, THREADS, ALGORITHM);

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

    private static ConfigOption<Integer> number(String key) {
        return ConfigOptions.key(key).intType().noDefaultValue();
    }

    String end(ConfigOption<String> which) {
        return given.getOptional(which).orElse(which.key());
    }

    /** The columns of a row's key, if rows have one. */
    List<String> key() {
        return given.getOptional(EDGE_KEY).map(TableOptions::split).orElse(List.of());
    }

    boolean deletions() {
        return given.get(DELETIONS) || !key().isEmpty();
    }

    /** A builder of one replica, since a table asks no queries. */
    <V> ConnectedComponentsBuilder<V> builder(SqlIds<V> ids, String name) {
        ConnectedComponentsBuilder<V> builder =
                ConnectedComponents.builder(ids.type(), name).parallelism(1);
        List<V> blocked = new ArrayList<>();
        use(BLOCK_ID, listed -> listed.forEach(id -> blocked.add(ids.parse().apply(id))));
        use(
                BLOCK_IDS,
                text -> listed(text).forEach(id -> blocked.add(ids.parse().apply(id))));
        use(MAX_SIZE, builder::maxSize);
        use(BATCH_SIZE, builder::batchSize);
        use(BATCH_TIME, builder::batchTime);
        use(THREADS, builder::threads);
        use(ALGORITHM, builder::algorithm);
        return builder.blockIds(blocked);
    }

    private <T> void use(ConfigOption<T> option, Consumer<T> setting) {
        try {
            given.getOptional(option).ifPresent(setting);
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
