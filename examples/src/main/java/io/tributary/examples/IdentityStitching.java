package io.tributary.examples;

import io.tributary.core.Assignment;
import io.tributary.core.identity.IdentityTypes;
import io.tributary.flink.ConnectedComponents;
import io.tributary.flink.Event;
import io.tributary.flink.TributaryTypes;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.CloseableIterator;

/** A DataStream job of your own that finds the people behind a stream of events. */
public final class IdentityStitching {
    private IdentityStitching() {}

    /** Prints each person with their ids. */
    public static void main(String[] args) throws Exception {
        StreamExecutionEnvironment env = StreamExecutionEnvironment.getExecutionEnvironment(Loopback.configuration());
        IdentityTypes types = IdentityTypes.ranked("userId", "email", "device").lowerCase("email");
        DataStream<Event<String>> events = env.fromData(
                TributaryTypes.<String>event(),
                new Event<>(types.ids(null, "Ada@example.org", "phone")),
                new Event<>(types.ids("1", "ada@example.org", "kiosk")),
                new Event<>(types.ids("2", "undefined", "laptop")),
                new Event<>(types.ids("2", null, "kiosk")));

        ConnectedComponents<String> people = ConnectedComponents.text("people")
                .types(types)
                .limit("userId", 1)
                .blockIds(List.of("undefined"))
                .buildFromEvents(events);
        DataStream<Assignment<String>> assignments = people.assignments();

        Map<String, String> table = new TreeMap<>(); // in real life a database, behind a sink
        try (CloseableIterator<Assignment<String>> feed = assignments.executeAndCollect()) {
            feed.forEachRemaining(update -> table.compute(update.vertex(), (id, earlier) -> update.component()));
        }
        table.keySet().stream()
                .collect(Collectors.groupingBy(table::get, TreeMap::new, Collectors.toList()))
                .forEach((person, ids) -> System.out.println(person + " is " + ids));
    }
}
