package io.tributary.system.sql;

import io.tributary.flink.sql.ComponentTables;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.graph.StreamGraph;
import org.apache.flink.streaming.api.graph.StreamNode;
import org.apache.flink.table.api.EnvironmentSettings;
import org.apache.flink.table.api.TableResult;
import org.apache.flink.table.api.bridge.java.StreamTableEnvironment;
import org.apache.flink.types.RowKind;

/**
 * Runs a script, as Flink's SQL client would, and prints a line for each query and each failure: the final rows in order, the
 * plan, or the messages. Beside SQL it knows {@code LINK table}, for the Table API, {@code KINDS query}, which counts
 * the rows of a changelog by kind, {@code STEPS query}, which gives the uids and chains of its job, {@code AWAIT}
 * and {@code STOP WHEN file}.
 */
public final class SqlClient {
    private final StreamExecutionEnvironment env;
    private final StreamTableEnvironment tables;
    private JobClient job;

    private SqlClient(Configuration config) {
        env = StreamExecutionEnvironment.getExecutionEnvironment(config);
        tables = StreamTableEnvironment.create(
                env, EnvironmentSettings.newInstance().withConfiguration(config).build());
    }

    public static void main(String[] args) throws Exception {
        Configuration config = new Configuration();
        Stream.of("rest.bind-address", "jobmanager.bind-host", "taskmanager.bind-host", "taskmanager.host")
                .forEach(key -> config.setString(key, "127.0.0.1"));
        config.setString("parallelism.default", "2");
        SqlClient client = null;
        for (String text : Files.readString(Path.of(args[0])).split(";\n")) {
            String statement = text.strip();
            if (statement.startsWith("SET ")) { // begins a new session
                config.setString(statement.split("'")[1], statement.split("'")[3]);
                client = null;
            } else if (!statement.isEmpty()) {
                client = client == null ? new SqlClient(new Configuration(config)) : client;
                client.tryTo(statement);
            }
        }
        System.exit(0);
    }

    private void tryTo(String statement) {
        try {
            run(statement);
        } catch (Exception e) {
            e.printStackTrace();
            System.out.println("FAILED "
                    + Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
                            .map(String::valueOf)
                            .collect(Collectors.joining(" "))
                            .replaceAll("\\s+", " "));
        }
    }

    private void run(String statement) throws Exception {
        if (statement.startsWith("LINK ")) {
            print(query(statement));
        } else if (statement.startsWith("KINDS ")) {
            Map<String, Integer> kinds = new TreeMap<>();
            query(statement.substring(6))
                    .collect()
                    .forEachRemaining(row -> kinds.merge(row.getKind().shortString(), 1, Integer::sum));
            System.out.println(kinds);
        } else if (statement.startsWith("STEPS ")) {
            tables.toChangelogStream(tables.sqlQuery(statement.substring(6))).print();
            StreamGraph graph = env.getStreamGraph();
            System.out.println(graph.getStreamNodes().stream()
                            .map(StreamNode::getTransformationUID)
                            .toList() + " "
                    + Arrays.toString(graph.getJobGraph().getVerticesAsArray()));
        } else if (statement.startsWith("STOP WHEN ")) {
            Path signal = Path.of(statement.substring(10));
            while (!Files.exists(signal) && !job.getJobStatus().get().isTerminalState()) {
                Thread.sleep(20);
            }
            System.out.println(job.stopWithSavepoint(
                            false,
                            signal.toAbsolutePath().getParent().toUri().toString(),
                            SavepointFormatType.CANONICAL)
                    .get());
        } else if (statement.equals("AWAIT")) {
            job.getJobExecutionResult().get();
        } else if (statement.startsWith("EXPLAIN ")) {
            System.out.println(tables.explainSql(statement.substring(8)).replaceAll("\\s+", " "));
        } else if (statement.startsWith("SELECT")) {
            print(tables.executeSql(statement));
        } else {
            tables.executeSql(statement).getJobClient().ifPresent(started -> job = started);
        }
    }

    private TableResult query(String statement) {
        return statement.startsWith("LINK ")
                ? ComponentTables.of(tables, tables.sqlQuery(statement.substring(5)), "linked")
                        .execute()
                : tables.executeSql(statement);
    }

    private static void print(TableResult result) {
        List<String> rows = new ArrayList<>();
        result.collect().forEachRemaining(row -> {
            String text = IntStream.range(0, row.getArity())
                    .mapToObj(field -> String.valueOf(row.getField(field)))
                    .collect(Collectors.joining("="));
            if (row.getKind() == RowKind.INSERT || row.getKind() == RowKind.UPDATE_AFTER) {
                rows.add(text);
            } else if (!rows.remove(text)) {
                throw new IllegalStateException("a row was taken back that was never there: " + text);
            }
        });
        Collections.sort(rows);
        System.out.println(rows);
    }
}
