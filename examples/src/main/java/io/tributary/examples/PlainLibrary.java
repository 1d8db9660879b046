package io.tributary.examples;

import io.tributary.core.Connectivity;
import io.tributary.core.TextEdges;

/** The engine without Flink: which customer records are the same person? */
public final class PlainLibrary {
    private PlainLibrary() {}

    /** Prints three answers. */
    public static void main(String[] args) {
        try (Connectivity<String> graph = Connectivity.text().build()) {
            graph.addEdge("alice", "bob");
            graph.bulkUpdate(new TextEdges().add("bob", "carol").add("dan", "erin"));
            System.out.println(graph.connected("alice", "carol")); // true
            System.out.println(graph.component("carol").id()); // bob, the smallest id: shorter comes first
            System.out.println(graph.stats().components()); // 2
        }
    }
}
