package io.tributary.examples;

import io.tributary.core.Assignment;
import io.tributary.flink.Change;
import io.tributary.flink.ConnectedComponents;
import io.tributary.flink.TributaryTypes;
import java.util.Map;
import java.util.TreeMap;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.CloseableIterator;

/** A graph whose links are corrected and forgotten, and a table of who belongs where that follows it. */
public final class ChangingLinks {
    private ChangingLinks() {}

    /** Prints the table as it ends up. */
    public static void main(String[] args) throws Exception {
        StreamExecutionEnvironment env = StreamExecutionEnvironment.getExecutionEnvironment(Loopback.configuration());
        DataStream<Change<String>> changes = env.fromData(
                        TributaryTypes.<String>change(),
                        Change.insert("ada", "card-1"),
                        Change.insert("ben", "card-1").withKey("row 7"),
                        Change.insert("cleo", "card-2"),
                        Change.insert("ben", "card-2").withKey("row 7"), // the row is corrected
                        Change.erase("cleo"))
                .setParallelism(1);
        DataStream<Assignment<String>> assignments =
                ConnectedComponents.text("people").buildFromChanges(changes).assignments();

        Map<String, String> table = new TreeMap<>(); // in real life a database, behind a sink
        try (CloseableIterator<Assignment<String>> updates = assignments.executeAndCollect()) {
            updates.forEachRemaining(update -> table.compute(update.vertex(), (vertex, earlier) -> update.component()));
        }
        System.out.println(table);
    }
}
