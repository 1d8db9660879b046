package io.tributary.flink;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.flink.configuration.ConfigOption;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.table.factories.DynamicTableSourceFactory;
import org.apache.flink.table.factories.FactoryUtil;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The connector, found as Flink finds it, takes each option and value that its releases took, and requires no more. */
class ReleasedSqlOptionsTest {
    static List<String> released() throws IOException {
        return Files.readAllLines(Path.of("src/test/released-sql-options.txt"));
    }

    @ParameterizedTest
    @MethodSource("released")
    void aReleasedOptionIsTaken(String line) {
        DynamicTableSourceFactory factory =
                FactoryUtil.discoverFactory(getClass().getClassLoader(), DynamicTableSourceFactory.class, "tributary");
        String[] option = line.split("=", 2);
        assertThat(Stream.concat(factory.requiredOptions().stream(), factory.optionalOptions().stream()))
                .map(ConfigOption::key)
                .contains(option[0]);

        Map<String, String> table = new HashMap<>(Map.of("edges.connector", "filesystem"));
        table.put(option[0], option[1]);
        FactoryUtil.validateFactoryOptions(factory, Configuration.fromMap(table));
    }
}
