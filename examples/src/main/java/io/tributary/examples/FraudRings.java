package io.tributary.examples;

import io.tributary.flink.Answer;
import io.tributary.flink.ConnectedComponents;
import io.tributary.flink.Consistency;
import io.tributary.flink.Edge;
import io.tributary.flink.Query;
import io.tributary.flink.TributaryTypes;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** Why are two accounts linked, and since when? */
public final class FraudRings {
    private FraudRings() {}

    /**
     * An account was seen with a card or a device.
     *
     * @param account the account
     * @param asset the card or device
     * @param day when
     */
    public record Use(String account, String asset, long day) {}

    /** Prints the answers to three questions. */
    public static void main(String[] args) throws Exception {
        StreamExecutionEnvironment env = StreamExecutionEnvironment.getExecutionEnvironment(Loopback.configuration());
        DataStream<Edge<String>> edges = env.fromData(
                        new Use("mule", "card-9", 1),
                        new Use("broker", "card-9", 4),
                        new Use("boss", "laptop-2", 6),
                        new Use("broker", "laptop-2", 9))
                .assignTimestampsAndWatermarks(WatermarkStrategy.<Use>forMonotonousTimestamps()
                        .withTimestampAssigner((use, previous) -> use.day()))
                .map(use -> new Edge<>(use.account(), use.asset()), TributaryTypes.edge());
        DataStream<Query<String>> queries = env.fromData(
                TributaryTypes.query(),
                Query.connected("mule", "boss").withAt(7),
                Query.connected("mule", "boss").withAt(30),
                Query.path("mule", "boss"));

        ConnectedComponents<String> rings = ConnectedComponents.text("rings")
                .consistency(Consistency.EVENT_TIME)
                .paths()
                .build(edges, queries);

        for (Answer<String> answer : rings.answers().executeAndCollect(3)) {
            if (answer instanceof Answer.Path<String> path) {
                System.out.println("why: " + String.join(" - ", path.vertices()));
            } else if (answer instanceof Answer.Connected<String> pair) {
                String verdict =
                        pair.connected() ? "linked since day " + pair.since().orElseThrow() : "apart";
                System.out.println("on day " + pair.query().at().orElseThrow() + ": " + verdict);
            }
        }
    }
}
