package io.tributary.job.wiring;

import io.tributary.core.internal.spec.GraphSpec;
import io.tributary.flink.Consistency;
import io.tributary.flink.internal.OperatorOptions;
import io.tributary.flink.internal.topology.Assembler;
import io.tributary.flink.internal.topology.Assembly;
import io.tributary.formats.output.Line;
import io.tributary.job.host.Host;
import io.tributary.job.plan.Plan;
import io.tributary.job.state.RestoreCheck;
import io.tributary.kafka.internal.wiring.Wiring;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** The Flink job of a plan: sources, the graph and sinks. */
public final class Job {
    /** The name of the graph, which is in its uids. */
    private static final String GRAPH = "graph";

    private Job() {}

    /** Builds the job in the host's environment. */
    public static <V> void assemble(Plan<V> plan, Host host) {
        Wiring.Inputs<V, Line> inputs = Sources.wire(plan, host.order(), host.env());
        Assembly<V> graph = graph(plan, inputs, host.env());
        new Sinks<>(plan, inputs, graph, host).wire();
        if (plan.restorable()) {
            RestoreCheck.addBehind(graph.rejects(), host.restoreCheck());
        }
        host.claimState();
    }

    private static <V> Assembly<V> graph(Plan<V> plan, Wiring.Inputs<V, Line> inputs, StreamExecutionEnvironment env) {
        if (plan.answersStats()) {
            GraphSpec<V> waiting =
                    plan.timed() ? plan.graph() : plan.graph().with(OperatorOptions.CONSISTENCY, Consistency.COMPLETE);
            return new Assembler<>(GRAPH, waiting).fromBlocks(inputs.edges(), Sources.statsQuery(env));
        }
        Assembler<V> assembler = new Assembler<>(GRAPH, plan.graph());
        return assembler.fromBlocks(
                inputs.edges(), inputs.queries().orElseGet(() -> assembler.noQueries(inputs.edges())));
    }
}
