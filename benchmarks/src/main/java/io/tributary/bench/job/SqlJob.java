package io.tributary.bench.job;

/** A CSV file of {@code BIGINT} edges into assignments that are thrown away, in SQL or as a DataStream job. It prints the counts. */
public final class SqlJob {
    private SqlJob() {}

    /** A line of the file. */
    @org.apache.flink.shaded.jackson2.com.fasterxml.jackson.annotation.JsonPropertyOrder({"src", "dst"})
    public static final class Line {
        public long src;
        public long dst;
    }

    /** Takes {@code sql} or {@code stream}, and the file. */
    public static void main(String[] args) throws Exception {
        StreamExecutionEnvironment env = StreamExecutionEnvironment.getExecutionEnvironment(LastGauges.configuration()).setParallelism(1);
        env.getConfig().enableObjectReuse();
        if (args[0].equals("sql")) {
            StreamTableEnvironment tables = StreamTableEnvironment.create(env);
            String columns = " (vertex BIGINT, component BIGINT, PRIMARY KEY (vertex) NOT ENFORCED) WITH ";
            tables.executeSql("CREATE TABLE people" + columns
                    + "('connector' = 'tributary', 'edges.connector' = 'filesystem', 'edges.format' = 'csv', 'edges.path' = '" + args[1] + "')");
            tables.executeSql("CREATE TABLE nowhere" + columns + "('connector' = 'blackhole')");
            tables.executeSql("INSERT INTO nowhere SELECT * FROM people").await();
        } else {
            org.apache.flink.formats.csv.CsvReaderFormat<Line> format = CsvReaderFormat.forPojo(Line.class);
            DataStream<Edge<Long>> edges = env.fromSource(
                            org.apache.flink.connector.file.src.FileSource.forRecordStreamFormat(format, new org.apache.flink.core.fs.Path(args[1])).build(),
                            WatermarkStrategy.noWatermarks(),
                            "edges")
                    .map(line -> new Edge<>(line.src, line.dst), TributaryTypes.<Long>edge());
            ConnectedComponents.int64("people").build(edges).assignments().sinkTo(new DiscardingSink<>());
            env.execute();
        }
        System.out.println(Rig.JSON.valueToTree(new Stats(
                LastGauges.sum("vertices"), LastGauges.sum("edges"), LastGauges.sum("components"), LastGauges.sum("largestComponent"))).toString());
        System.exit(0);
    }

    /** Races the two. Their rates leave out the time that each takes on an empty file. */
    static void measure(Rig rig, EdgeList graph, int rounds) throws IOException, InterruptedException {
        try (java.io.Writer out = Files.newBufferedWriter(rig.folder.resolve("numbers.csv"))) {
            graph.forEach((src, dst) -> out.write(src + "," + dst + "\n"));
        }
        Files.writeString(rig.folder.resolve("empty.csv"), "");
        List<Race.Result> results = new Race(rig, rounds).run(
                "Assignments",
                graph.generator.edges(),
                "edges",
                Stream.of("sql", "stream")
                        .map(way -> Race.Entrant.onTopic("numbers", way, file -> Rig.java(SqlJob.class, List.of(), way, file + ".csv"), graph::check))
                        .toList());
        rig.report.summary(Target.atLeast("SQL over the DataStream job", 0.7).judge(results.get(0).over(results.get(1))));
    }
}
