package io.tributary.bench.job;

import io.tributary.bench.Target;
import io.tributary.core.Stats;
import io.tributary.flink.ConnectedComponents;
import io.tributary.flink.Edge;
import io.tributary.flink.TributaryTypes;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.connector.file.src.FileSource;
import org.apache.flink.core.fs.Path;
import org.apache.flink.formats.csv.CsvReaderFormat;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.sink.v2.DiscardingSink;
import org.apache.flink.table.api.bridge.java.StreamTableEnvironment;

/** A CSV file of {@code BIGINT} edges into assignments that are thrown away, in SQL or as a DataStream job. It prints the counts. */
public final class SqlJob {
    private SqlJob() {}

    /** A line of the file. Its columns are in the order of their names. */
    public static final class Line {
        public long from;
        public long to;
    }

    /** Takes {@code sql} or {@code stream}, and the file. */
    public static void main(String[] args) throws Exception {
        StreamExecutionEnvironment env = StreamExecutionEnvironment.getExecutionEnvironment(LastGauges.configuration())
                .setParallelism(1);
        env.getConfig().enableObjectReuse();
        if (args[0].equals("sql")) {
            StreamTableEnvironment tables = StreamTableEnvironment.create(env);
            String columns = " (vertex BIGINT, component BIGINT, PRIMARY KEY (vertex) NOT ENFORCED) WITH ";
            tables.executeSql("CREATE TABLE people" + columns
                    + "('connector' = 'tributary', 'edges.connector' = 'filesystem', 'edges.format' = 'csv', 'edges.path' = '"
                    + args[1] + "')");
            tables.executeSql("CREATE TABLE nowhere" + columns + "('connector' = 'blackhole')");
            tables.executeSql("INSERT INTO nowhere SELECT * FROM people").await();
        } else {
            CsvReaderFormat<Line> format = CsvReaderFormat.forPojo(Line.class);
            DataStream<Edge<Long>> edges = env.fromSource(
                            FileSource.forRecordStreamFormat(format, new Path(args[1]))
                                    .build(),
                            WatermarkStrategy.noWatermarks(),
                            "edges")
                    .map(line -> new Edge<>(line.from, line.to), TributaryTypes.<Long>edge());
            ConnectedComponents.int64("people").build(edges).assignments().sinkTo(new DiscardingSink<>());
            env.execute();
        }
        System.out.println(Rig.JSON.valueToTree(new Stats(
                LastGauges.sum("vertices"),
                LastGauges.sum("edges"),
                LastGauges.sum("components"),
                LastGauges.sum("largestComponent"))));
        System.exit(0);
    }

    /** Races the two. Their rates leave out the time that each takes on an empty file. */
    static void measure(Rig rig, EdgeList graph, int rounds) throws Exception {
        graph.writeCsv(rig.folder.resolve("numbers.csv"));
        Files.writeString(rig.folder.resolve("empty.csv"), "");
        List<Race.Result> results = new Race(rig, rounds)
                .run(
                        "Assignments",
                        graph.generator.edges(),
                        "edges",
                        Stream.of("sql", "stream")
                                .map(way -> Race.Entrant.onTopic(
                                        "numbers",
                                        way,
                                        file -> Rig.java(SqlJob.class, List.of(), way, file + ".csv"),
                                        graph::check))
                                .toList());
        rig.report.summary(Target.atLeast("SQL over the DataStream job", 0.7)
                .judge(results.get(0).over(results.get(1))));
    }
}
