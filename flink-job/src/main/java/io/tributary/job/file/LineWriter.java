package io.tributary.job.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tributary.formats.output.Line;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.OperatorStateStore;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.api.java.tuple.Tuple3;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.IOUtils;
import org.jspecify.annotations.Nullable;

/** Writes lines to one file of this machine, or to standard output, at parallelism 1. See {@link LineFile}. */
public final class LineWriter extends AbstractStreamOperator<Void> implements OneInputStreamOperator<Line, Void> {
    private static final long serialVersionUID = 1L;
    private static final int BUFFER_BYTES = 1 << 16;
    private static final long FLUSH_MILLIS = 5;

    private final LineFile.@Nullable Spec spec;
    private final WritePolicy policy;
    private final @Nullable String header;

    private transient ListState<Tuple3<String, Long, Long>> saved;
    private transient RetryingOutputStream stream;
    private transient OutputStream out;
    private transient @Nullable LineFile file;
    private transient long checkpoint;
    private transient boolean announced;
    private transient boolean timerSet;

    /**
     * A writer.
     *
     * @param spec the file, or null for standard output
     * @param policy what a failure to write means
     * @param header the first line, if any
     */
    LineWriter(LineFile.@Nullable Spec spec, WritePolicy policy, @Nullable String header) {
        this.policy = policy;
        this.spec = spec;
        this.header = header;
    }

    /** A writer to this process's standard output. */
    public static LineWriter toStandardOutput(@Nullable String header, boolean live) {
        return new LineWriter(null, new WritePolicy("-", live), header);
    }

    @Override
    public void initializeState(StateInitializationContext context) throws Exception {
        saved = context.getOperatorStateStore()
                .getListState(new ListStateDescriptor<>(
                        "mark", Types.<Tuple3<String, Long, Long>>TUPLE(Types.STRING, Types.LONG, Types.LONG)));
        checkpoint = context.getRestoredCheckpointId().orElse(0);
        Optional<LineFile.Mark> mark = takeMark(context.getOperatorStateStore());
        try {
            stream = open(mark);
        } catch (IOException e) {
            throw new WriteException(policy.name(), e).fatal();
        }
        out = new BufferedOutputStream(stream, BUFFER_BYTES);
        if (header != null && (file == null || file.length() == 0)) {
            out.write((header + "\n").getBytes(UTF_8));
        }
    }

    private RetryingOutputStream open(Optional<LineFile.Mark> mark) throws IOException {
        if (spec == null) {
            return RetryingOutputStream.toStandardOutput(policy.live());
        }
        if (OutputFile.isDevice(Path.of(spec.path()))) {
            return RetryingOutputStream.to(policy, spec.path());
        }
        file = new LineFile(spec);
        if (mark.isPresent()) {
            file.restore(mark.get(), checkpoint);
        } else {
            file.start();
        }
        return file.stream(policy);
    }

    private Optional<LineFile.Mark> takeMark(OperatorStateStore store) throws Exception {
        ListState<Tuple2<String, Long>> ofVersion1 = store.getListState(
                new ListStateDescriptor<>("length", Types.<Tuple2<String, Long>>TUPLE(Types.STRING, Types.LONG)));
        List<LineFile.Mark> marks = new ArrayList<>();
        saved.get().forEach(mark -> marks.add(new LineFile.Mark(mark.f0, mark.f1, OptionalLong.of(mark.f2))));
        ofVersion1.get().forEach(mark -> marks.add(new LineFile.Mark(mark.f0, mark.f1, OptionalLong.empty())));
        saved.clear();
        ofVersion1.clear();
        return marks.stream().findFirst();
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // Flink fails the task if a timer throws
    public void processElement(StreamRecord<Line> element) throws IOException {
        byte[] line = element.getValue().value();
        if (!announced && file != null) {
            announced = true;
            file.announce(line, checkpoint);
        }
        out.write(line);
        out.write('\n');
        if (!timerSet) {
            timerSet = true;
            processingTimeService.registerTimer(
                    processingTimeService.getCurrentProcessingTime() + FLUSH_MILLIS, now -> {
                        timerSet = false;
                        out.flush();
                    });
        }
    }

    /** Flink would restart the job after any failure in {@link #snapshotState}, so the lines are written here. */
    @Override
    public void prepareSnapshotPreBarrier(long checkpointId) throws IOException {
        finish();
    }

    @Override
    public void snapshotState(StateSnapshotContext context) throws Exception {
        checkpoint = context.getCheckpointId();
        if (file != null) {
            LineFile.Mark mark = file.mark();
            saved.update(List.of(
                    Tuple3.of(mark.path(), mark.length(), mark.checksum().orElseThrow())));
            announced &= mark.length() > 0;
        }
    }

    @Override
    public void finish() throws IOException {
        out.flush();
        stream.force();
    }

    @Override
    public void close() throws Exception {
        if (out != null) {
            stream.closeAfter(out);
        }
        IOUtils.closeQuietly(file);
        super.close();
    }
}
