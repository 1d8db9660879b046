package io.tributary.flink.internal.replica;

import io.tributary.core.Assignment;
import io.tributary.core.Component;
import io.tributary.core.Merge;
import io.tributary.core.Stats;
import io.tributary.core.identity.Refusal;
import io.tributary.flink.Answer;
import io.tributary.flink.RejectedEdge;
import io.tributary.flink.internal.wire.Outputs;
import org.apache.flink.streaming.api.operators.Output;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.OutputTag;

/** Sends merges to an operator's main output, and each other result to its side output. */
public final class OperatorResults<V> implements Results<V> {
    private final Output<StreamRecord<Merge<V>>> output;
    private final OutputTag<Answer<V>> answers = Outputs.answers();
    private final OutputTag<Assignment<V>> assignments = Outputs.assignments();
    private final OutputTag<Component<V>> components = Outputs.components();
    private final OutputTag<Stats> samples = Outputs.samples();
    private final OutputTag<RejectedEdge<V>> rejects = Outputs.rejects();
    private final OutputTag<Refusal<V>> refusals = Outputs.refusals();

    public OperatorResults(Output<StreamRecord<Merge<V>>> output) {
        this.output = output;
    }

    @Override
    public void answer(Answer<V> answer) {
        output.collect(answers, new StreamRecord<>(answer));
    }

    @Override
    public void merge(Merge<V> merge) {
        output.collect(new StreamRecord<>(merge));
    }

    @Override
    public void assignment(Assignment<V> assignment) {
        output.collect(assignments, new StreamRecord<>(assignment));
    }

    @Override
    public void component(Component<V> component) {
        output.collect(components, new StreamRecord<>(component));
    }

    @Override
    public void sample(Stats stats) {
        output.collect(samples, new StreamRecord<>(stats));
    }

    @Override
    public void reject(RejectedEdge<V> rejected) {
        output.collect(rejects, new StreamRecord<>(rejected));
    }

    @Override
    public void refusal(Refusal<V> refusal) {
        output.collect(refusals, new StreamRecord<>(refusal));
    }
}
