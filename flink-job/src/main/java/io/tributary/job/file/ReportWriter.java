package io.tributary.job.file;

import io.tributary.core.Component;
import io.tributary.core.Stats;
import io.tributary.core.identity.Refusal;
import io.tributary.formats.report.Report;
import java.io.IOException;
import java.util.List;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.TwoInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.types.Either;

/**
 * Gathers the components, the counts along the stream and the refusals, at parallelism 1, and writes the report when they end.
 *
 * @param <V> the type of ids
 */
public final class ReportWriter<V> extends AbstractStreamOperator<Void>
        implements TwoInputStreamOperator<Component<V>, Either<Stats, Refusal<V>>, Void> {
    private static final long serialVersionUID = 1L;

    private final ReportFile file;
    private final boolean deletions;
    private final List<String> sourceNames;
    private transient Report report;
    private transient boolean sampled;

    /** A writer to a file of the machine that it runs on. */
    public ReportWriter(ReportFile file, List<String> sourceNames, boolean deletions) {
        this.deletions = deletions;
        this.file = file;
        this.sourceNames = List.copyOf(sourceNames);
    }

    @Override
    public void open() throws Exception {
        super.open();
        report = new Report(deletions);
    }

    @Override
    public void processElement1(StreamRecord<Component<V>> element) {
        report.add(element.getValue());
    }

    @Override
    public void processElement2(StreamRecord<Either<Stats, Refusal<V>>> element) {
        if (element.getValue().isLeft()) {
            report.sample(element.getValue().left());
            sampled = true;
        } else {
            report.refused(element.getValue().right());
        }
    }

    @Override
    public void finish() throws IOException {
        if (sampled) { // else the run was restored after its end, and the report is there already
            file.write(report.html(sourceNames));
        }
    }
}
