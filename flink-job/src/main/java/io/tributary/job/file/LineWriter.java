package io.tributary.job.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tributary.formats.BadInputException;
import io.tributary.formats.output.Line;
import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.jspecify.annotations.Nullable;

/**
 * Writes lines to one file of this machine, or to standard output, at parallelism 1. A checkpoint holds the file's
 * length, and a restore cuts the file back to it, so that each line is there once.
 */
public final class LineWriter extends AbstractStreamOperator<Void> implements OneInputStreamOperator<Line, Void> {
    private static final long serialVersionUID = 1L;
    private static final int BUFFER_BYTES = 1 << 16;
    private static final long FLUSH_MILLIS = 5;

    private final @Nullable String path;
    private final boolean staged;
    private final @Nullable String header;
    private transient ListState<Tuple2<String, Long>> saved;
    private transient OutputStream out;
    private transient @Nullable FileChannel file;
    private transient boolean timerSet;

    /**
     * A writer.
     *
     * @param path the file, or null for standard output
     * @param staged whether the file is ours alone until the run ends. If not, the user may have rotated it.
     * @param header the first line, if any
     */
    LineWriter(@Nullable String path, boolean staged, @Nullable String header) {
        this.header = header;
        this.path = path;
        this.staged = staged;
    }

    /** A writer to this process's standard output. */
    public static LineWriter toStandardOutput(@Nullable String header) {
        return new LineWriter(null, false, header);
    }

    @Override
    public void initializeState(StateInitializationContext context) throws Exception {
        saved = context.getOperatorStateStore()
                .getListState(new ListStateDescriptor<>(
                        "length", Types.<Tuple2<String, Long>>TUPLE(Types.STRING, Types.LONG)));
        long length = 0;
        for (Tuple2<String, Long> earlier : saved.get()) {
            length = earlier.f0.equals(path) ? earlier.f1 : 0;
        }
        saved.clear();
        out = new BufferedOutputStream(path == null ? System.out : open(Path.of(path), length), BUFFER_BYTES);
        if (header != null && length == 0) {
            out.write((header + "\n").getBytes(UTF_8));
        }
    }

    private OutputStream open(Path target, long length) throws IOException {
        FileOutputStream stream = new FileOutputStream(target.toFile(), true);
        if (!OutputFile.isDevice(target)) {
            file = stream.getChannel();
            if (staged && file.size() < length) {
                throw new SuppressRestartsException(new BadInputException(target
                        + " holds less than the checkpoint says was written; start again with an empty --state-dir"));
            }
            file.truncate(length);
        }
        return stream;
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // Flink fails the task if a timer throws
    public void processElement(StreamRecord<Line> element) throws IOException {
        out.write(element.getValue().value());
        out.write('\n');
        if (!timerSet) {
            timerSet = true;
            processingTimeService.registerTimer(
                    processingTimeService.getCurrentProcessingTime() + FLUSH_MILLIS, now -> {
                        timerSet = false;
                        flush();
                    });
        }
    }

    @Override
    public void snapshotState(StateSnapshotContext context) throws Exception {
        finish();
        if (file != null) {
            saved.update(List.of(Tuple2.of(path, file.size())));
        }
    }

    @Override
    public void finish() throws IOException {
        flush();
        if (file != null) {
            file.force(false);
        }
    }

    @Override
    public void close() throws Exception {
        if (path != null && out != null) {
            out.close();
        }
        super.close();
    }

    private void flush() throws IOException {
        out.flush();
        if (path == null && System.out.checkError()) {
            throw new SuppressRestartsException(new IOException("standard output is closed"));
        }
    }
}
