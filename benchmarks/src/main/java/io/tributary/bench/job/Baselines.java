package io.tributary.bench.job;

import io.tributary.bench.Report;
import io.tributary.examples.Loopback;
import io.tributary.kafka.internal.client.KafkaAccess;
import io.tributary.kafka.internal.client.SettingNames;
import java.util.HashMap;
import java.util.Objects;
import java.util.Properties;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.functions.RichFilterFunction;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.enumerator.initializer.OffsetsInitializer;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.co.KeyedBroadcastProcessFunction;
import org.apache.flink.streaming.api.functions.sink.v2.DiscardingSink;
import org.apache.flink.util.Collector;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;

/** The Flink jobs that Tributary is compared with. They get its consumer settings, object reuse, collector and heap. */
public final class Baselines {
    private Baselines() {}

    /** Takes {@code ceiling} or {@code hand-written}, the brokers and the topic. Prints the counts. */
    public static void main(String[] args) throws Exception {
        StreamExecutionEnvironment env = StreamExecutionEnvironment.getExecutionEnvironment(Loopback.configuration())
                .setParallelism(1);
        env.getConfig().enableObjectReuse();
        if (args[0].equals("ceiling")) {
            read(env, args, KafkaRecordDeserializationSchema.valueOnly(ByteArrayDeserializer.class))
                    .filter(new Count())
                    .sinkTo(new DiscardingSink<>());
        } else {
            DataStream<String> edges =
                    read(env, args, KafkaRecordDeserializationSchema.valueOnly(StringDeserializer.class));
            env.fromData("0,1")
                    .keyBy(query -> query)
                    .connect(edges.broadcast(new MapStateDescriptor<>("unused", Types.STRING, Types.STRING)))
                    .process(new HashMapUnionFind())
                    .sinkTo(new DiscardingSink<>());
        }
        env.execute();
        System.exit(0);
    }

    private static <T> DataStream<T> read(
            StreamExecutionEnvironment env, String[] args, KafkaRecordDeserializationSchema<T> schema) {
        Properties client = new Properties();
        client.setProperty(KafkaAccess.SERVERS, args[1]);
        KafkaSource<T> source = KafkaSource.<T>builder()
                .setProperties(
                        new KafkaAccess(client, new SettingNames("the second argument", "none", "none")).consumer())
                .setTopics(args[2])
                .setBounded(OffsetsInitializer.latest())
                .setDeserializer(schema)
                .build();
        return env.fromSource(source, WatermarkStrategy.noWatermarks(), args[2]);
    }

    private static final class Count extends RichFilterFunction<byte[]> {
        private static final long serialVersionUID = 1L;

        private long records;

        @Override
        public boolean filter(byte[] record) {
            records++;
            return true;
        }

        @Override
        public void close() {
            System.out.println(Report.fields().put("edges", records));
        }
    }

    /** Union by size with path halving, one record at a time, in plain maps that are not even checkpointed. */
    private static final class HashMapUnionFind extends KeyedBroadcastProcessFunction<String, String, String, Boolean> {
        private static final long serialVersionUID = 1L;

        private final HashMap<String, String> parents = new HashMap<>();
        private final HashMap<String, Integer> sizes = new HashMap<>();
        private long edges;

        @Override
        public void processElement(String query, ReadOnlyContext context, Collector<Boolean> out) {
            int comma = query.indexOf(',');
            out.collect(find(query.substring(0, comma)).equals(find(query.substring(comma + 1))));
        }

        @Override
        public void processBroadcastElement(String edge, Context context, Collector<Boolean> out) {
            int comma = edge.indexOf(',');
            String u = add(edge.substring(0, comma));
            String v = add(edge.substring(comma + 1));
            edges++;
            if (!u.equals(v)) {
                boolean uIsLarger = sizes.getOrDefault(u, 1) >= sizes.getOrDefault(v, 1);
                String child = uIsLarger ? v : u;
                parents.put(child, uIsLarger ? u : v);
                sizes.merge(uIsLarger ? u : v, Objects.requireNonNull(sizes.remove(child)), Integer::sum);
            }
        }

        private String add(String vertex) {
            String parent = parents.putIfAbsent(vertex, vertex);
            if (parent == null) {
                sizes.put(vertex, 1);
                return vertex;
            }
            return find(vertex);
        }

        private String find(String start) {
            String vertex = start;
            String parent = parents.getOrDefault(vertex, vertex);
            while (!parent.equals(vertex)) {
                String grandparent = parents.getOrDefault(parent, parent);
                if (grandparent.equals(parent)) {
                    return parent;
                }
                parents.put(vertex, grandparent);
                vertex = grandparent;
                parent = parents.getOrDefault(vertex, vertex);
            }
            return vertex;
        }

        @Override
        public void close() {
            System.out.println(Report.fields()
                    .put("vertices", parents.size())
                    .put("edges", edges)
                    .put("components", sizes.size())
                    .put("largest", sizes.values().stream().reduce(0, Math::max)));
        }
    }
}
