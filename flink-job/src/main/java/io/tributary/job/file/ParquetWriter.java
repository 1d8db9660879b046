package io.tributary.job.file;

import io.tributary.core.Component;
import io.tributary.core.IdType;
import io.tributary.formats.parquet.ComponentsParquet;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple4;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * Writes components to one Parquet file of this machine, at parallelism 1. A checkpoint ends a row group, and a restore
 * cuts the file back to there, as it does a {@link LineFile} of lines.
 *
 * @param <V> the type of ids
 */
public final class ParquetWriter<V> extends AbstractStreamOperator<Void>
        implements OneInputStreamOperator<Component<V>, Void> {
    private static final long serialVersionUID = 1L;
    private static final int CODEC_BYTES = 320 << 10;

    private final LineFile.Spec spec;
    private final WritePolicy policy;
    private final IdType<V> ids;

    /** The file's path, length and checksum, and its footer so far, which is empty once it has been written. */
    private transient ListState<Tuple4<String, Long, Long, byte[]>> saved;

    private transient LineFile file;
    private transient RetryingOutputStream stream;
    private transient @Nullable ComponentsParquet table;

    ParquetWriter(LineFile.Spec spec, WritePolicy policy, IdType<V> ids) {
        this.policy = policy;
        this.spec = spec;
        this.ids = ids;
    }

    /**
     * Snappy unpacks its native library into the temporary directory, and prints a stack trace if that is full. So this tries
     * the directory first, unless the user has set Snappy up otherwise.
     *
     * @param name the output, as the user knows it
     */
    public static void checkRoomForCodec(String name) throws IOException {
        if (System.getProperties().stringPropertyNames().stream().anyMatch(key -> key.startsWith("org.xerial."))) {
            return;
        }
        Path temporary = Path.of(System.getProperty("java.io.tmpdir"));
        new WritePolicy(name + ", whose codec is unpacked in " + temporary, false).checkRoom(temporary, CODEC_BYTES);
    }

    @Override
    public void initializeState(StateInitializationContext context) throws Exception {
        saved = context.getOperatorStateStore()
                .getListState(new ListStateDescriptor<>(
                        "parquet",
                        Types.<Tuple4<String, Long, Long, byte[]>>TUPLE(
                                Types.STRING, Types.LONG, Types.LONG, Types.PRIMITIVE_ARRAY(Types.BYTE))));
        checkRoomForCodec(policy.name());
        try {
            file = new LineFile(spec);
        } catch (IOException e) {
            throw new WriteException(policy.name(), e).fatal();
        }
        stream = file.stream(policy);
        OutputStream out = new BufferedOutputStream(stream);
        Iterator<Tuple4<String, Long, Long, byte[]>> marks = saved.get().iterator();
        if (marks.hasNext()) {
            Tuple4<String, Long, Long, byte[]> mark = marks.next();
            file.restore(
                    new LineFile.Mark(mark.f0, mark.f1, OptionalLong.of(mark.f2)),
                    context.getRestoredCheckpointId().orElse(0));
            if (file.length() == mark.f1) {
                table = mark.f3.length == 0 ? null : ComponentsParquet.resume(out, mark.f3);
                return;
            }
        }
        file.start();
        table = ComponentsParquet.start(out, ids);
    }

    @Override
    public void processElement(StreamRecord<Component<V>> element) throws IOException {
        Objects.requireNonNull(table, "the file has been ended").add(element.getValue());
    }

    @Override
    public void snapshotState(StateSnapshotContext context) throws Exception {
        byte[] footer = table == null ? new byte[0] : table.flush();
        stream.force();
        LineFile.Mark mark = file.mark();
        saved.update(
                List.of(Tuple4.of(mark.path(), mark.length(), mark.checksum().orElseThrow(), footer)));
    }

    @Override
    public void finish() throws IOException {
        if (table != null) {
            table.finish();
            table = null;
            stream.force();
        }
    }

    @Override
    public void close() throws Exception {
        IOUtils.closeQuietly(file);
        super.close();
    }
}
