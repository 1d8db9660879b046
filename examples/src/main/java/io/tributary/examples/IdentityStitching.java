package io.tributary.examples;

import io.tributary.core.Merge;
import io.tributary.flink.ConnectedComponents;
import io.tributary.flink.Edge;
import io.tributary.flink.TributaryTypes;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.CloseableIterator;

/** A DataStream job of your own, in which the merge feed keeps a table of profiles. */
public final class IdentityStitching {
    private IdentityStitching() {}

    /** Prints each profile with its identifiers. */
    public static void main(String[] args) throws Exception {
        StreamExecutionEnvironment env = StreamExecutionEnvironment.getExecutionEnvironment(Loopback.configuration());
        DataStream<Edge<String>> sightings = env.fromData(
                TributaryTypes.edge(),
                new Edge<>("cookie-17", "ada@example.org"),
                new Edge<>("cookie-42", "ben@example.org"),
                new Edge<>("cookie-17", "undefined"),
                new Edge<>("cookie-42", "undefined"),
                new Edge<>("phone-5", "ada@example.org"));

        ConnectedComponents<String> people = ConnectedComponents.text("people")
                .blockIds(List.of("undefined"))
                .build(sightings);
        DataStream<Merge<String>> merges = people.merges();

        Map<String, Set<String>> profiles = new TreeMap<>(); // in real life a database, behind a sink
        try (CloseableIterator<Merge<String>> feed = merges.executeAndCollect()) {
            feed.forEachRemaining(merge -> {
                Set<String> profile = profiles.computeIfAbsent(merge.into(), id -> new TreeSet<>(Set.of(id)));
                profile.addAll(Objects.requireNonNullElse(profiles.remove(merge.from()), Set.of(merge.from())));
            });
        }
        profiles.forEach((id, identifiers) -> System.out.println(id + ": " + identifiers));
    }
}
