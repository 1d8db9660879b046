package io.tributary.job.wiring;

import io.tributary.flink.ConnectedComponents;
import io.tributary.flink.ConnectedComponentsBuilder;
import io.tributary.flink.Consistency;
import io.tributary.formats.output.Line;
import io.tributary.job.host.Host;
import io.tributary.job.plan.Plan;
import io.tributary.job.state.Guard;
import io.tributary.kafka.internal.wiring.Wiring;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** The Flink job of a plan: sources, the graph and sinks. */
public final class Job {
    private Job() {}

    /** Builds the job in the host's environment. */
    public static <V> void assemble(Plan<V> plan, Host host) {
        Wiring.Inputs<V, Line> inputs = Sources.wire(plan, host.order(), host.env());
        ConnectedComponents<V> graph = graph(plan, inputs, host.env());
        new Sinks<>(plan, inputs, graph, host).wire();
        if (plan.restorable()) {
            Guard.addBehind(graph.rejects(), host.guardDuties());
        }
        host.claimState();
    }

    private static <V> ConnectedComponents<V> graph(
            Plan<V> plan, Wiring.Inputs<V, Line> inputs, StreamExecutionEnvironment env) {
        ConnectedComponentsBuilder<V> builder = plan.builder();
        if (plan.answersStats()) {
            return builder.consistency(plan.graph().timed() ? Consistency.EVENT_TIME : Consistency.COMPLETE)
                    .buildFromBlocks(inputs.edges(), Sources.statsQuery(env));
        }
        return inputs.queries().isPresent()
                ? builder.buildFromBlocks(inputs.edges(), inputs.queries().get())
                : builder.buildFromBlocks(inputs.edges());
    }
}
