package io.tributary.bench.job;

import com.fasterxml.jackson.databind.JsonNode;
import io.tributary.bench.Heap;
import io.tributary.bench.Interleaving;
import io.tributary.bench.Report;
import io.tributary.bench.Sample;
import io.tributary.bench.Table;
import io.tributary.bench.Target;
import io.tributary.core.Connectivity;
import io.tributary.core.Shard;
import io.tributary.core.Stats;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Four shards beside one graph. They share this machine's cores, so each is measured by its processor time. */
record Shards(Rig rig, int vertices, int edges) {
    private static final int BATCH = 10_000;

    void measure(int rounds) throws Exception {
        for (ShardJob.Family family : ShardJob.Family.values()) {
            int size = (int) (family.share * vertices);
            Stats right = truth(family);
            List<List<JsonNode>> runs = Interleaving.run(List.of(0, size), rounds, each -> {
                String output = rig.time(Rig.java(ShardJob.class, List.of(), family, vertices, edges, each))
                        .output();
                Race.counts(right).check("shards of " + each, output);
                return Rig.JSON.readTree(output);
            });
            List<JsonNode> whole = runs.get(0);
            List<JsonNode> sharded = runs.get(1);
            double one = nanos(whole, 0).median();
            double[] each = IntStream.range(0, ShardJob.SHARDS)
                    .mapToDouble(shard -> nanos(sharded, shard).median())
                    .toArray();
            double held = (double) sharded.get(0).path("held").asLong() / right.vertices();
            double[] bytes = openAndSealedBytes(family, size);

            Table table = new Table(family + ", in nanoseconds of processor time for an edge", "", Stream.of("ns"));
            table.add("one graph", Stream.of(nanos(whole, 0).format(1)));
            IntStream.range(0, ShardJob.SHARDS)
                    .forEach(shard -> table.add(
                            "shard " + (shard + 1),
                            Stream.of(nanos(sharded, shard).format(1))));
            rig.report.summary(table);
            rig.report.measurement(Report.fields()
                    .put("stream", family.toString())
                    .put("nanosUnsharded", one)
                    .putPOJO("nanosOfShards", each)
                    .put("verticesHeld", held)
                    .putPOJO("bytesOpenAndSealed", bytes));
            rig.report.verdicts(
                    Target.atMost("the busiest shard over one graph", 1.2)
                            .judge(Arrays.stream(each).max().orElseThrow() / one),
                    Target.atMost("the vertices held over the graph's", 1.5).judge(held),
                    Target.atMost(
                                    Report.format(
                                            "a sealed shard's %.1f bytes a vertex over an open one's %.1f",
                                            bytes[1], bytes[0]),
                                    1)
                            .judge(bytes[1] / bytes[0]));
        }
    }

    private Sample nanos(List<JsonNode> runs, int shard) {
        return Sample.of(runs, run -> run.get("nanos").get(shard).asDouble() / edges);
    }

    private Stats truth(ShardJob.Family family) {
        Tallies truth = new Tallies(vertices);
        for (int edge = 0; edge < edges; edge++) {
            truth.addEdge(family.src(edge, vertices), family.dst(edge, vertices));
        }
        return truth.stats();
    }

    /** The retained heap of one shard for each vertex, a batch before it is sealed and after. */
    private double[] openAndSealedBytes(ShardJob.Family family, int size) {
        long before = Heap.liveBytes();
        double open = 0;
        try (Shard<Long> shard = Connectivity.int64().buildShard(new Shard.Room(size, () -> Long.MAX_VALUE, false))) {
            int batch = Math.min(BATCH, size / 100);
            for (long edge = 0; !shard.isSealed(); edge += batch) {
                if (shard.vertices() + 2 * batch >= size) {
                    open = (double) (Heap.liveBytes() - before) / shard.vertices();
                }
                shard.bulkUpdate(family.edges(edge, edge + batch, vertices), false, parcel -> {});
            }
            return new double[] {open, (double) (Heap.liveBytes() - before) / shard.vertices()};
        }
    }
}
