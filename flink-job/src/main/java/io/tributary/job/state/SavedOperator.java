package io.tributary.job.state;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.apache.flink.core.io.SimpleVersionedSerialization;
import org.apache.flink.core.io.SimpleVersionedSerializer;

/**
 * What a checkpoint or savepoint holds for one operator.
 *
 * @param id Flink's hash of it
 * @param uid its uid, or an empty text
 * @param label its uid, or else its name or id
 * @param hasState whether Flink would refuse to restore a job that lacks it
 * @param bytes the size of its state
 * @param finished whether all its subtasks had finished
 * @param coordinatorState the state of its coordinator, or no bytes
 * @param readerState reads the splits of a source, each behind its version
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record SavedOperator(
        String id,
        String uid,
        String label,
        boolean hasState,
        long bytes,
        boolean finished,
        byte[] coordinatorState,
        Callable<List<byte[]>> readerState) {
    <S> List<S> splits(SimpleVersionedSerializer<S> serializer) throws IOException {
        List<S> splits = new ArrayList<>();
        try {
            for (byte[] split : readerState.call()) {
                splits.add(SimpleVersionedSerialization.readVersionAndDeSerialize(serializer, split));
            }
        } catch (Exception e) {
            throw new IOException(e);
        }
        return splits;
    }
}
