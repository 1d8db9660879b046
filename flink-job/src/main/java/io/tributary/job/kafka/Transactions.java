package io.tributary.job.kafka;

import io.tributary.kafka.internal.client.KafkaProblem;
import io.tributary.kafka.internal.client.Topics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.flink.connector.kafka.sink.internal.FlinkKafkaInternalProducer;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.jspecify.annotations.Nullable;

/**
 * Sends each record exactly once: those between two barriers form a transaction, which is sealed at the second and
 * committed when that checkpoint is complete.
 *
 * <p>The transactional ids are the lane's name and a slot's number, and there are as many slots as are needed at once:
 * one open, one sealed, and one at rest. A slot rests until a checkpoint that no longer names it is complete. So what
 * the broker says of an id in the newest checkpoint is always about that very transaction.
 */
final class Transactions implements Outlet {
    private static final Duration ABORT = Duration.ofSeconds(2);

    private final TopicSink sink;
    private final String lane;
    private final Producers producers;
    private final Receipts receipts;
    private final Duration longest;

    private final List<Slot> slots = new ArrayList<>();
    private final List<Slot> sealed = new ArrayList<>();
    private final Set<String> resting;
    private @Nullable Slot open;
    private long lastSealed = -1;
    private long lastComplete = -1;

    private final class Slot implements Callback {
        final FlinkKafkaInternalProducer<byte[], byte[]> producer;
        final String id;
        final SortedMap<Integer, long[]> offsets = new TreeMap<>();
        long began;
        long checkpoint;
        /** It is free once a later checkpoint than this is complete. */
        long restsUntil = Long.MIN_VALUE;

        Slot(String id) {
            this.id = id;
            this.producer = producers.transactional(id);
        }

        /** Takes a new epoch, which tells this transaction from earlier ones of its id. */
        void begin() {
            producer.setTransactionId(id);
            producer.initTransactions();
            producer.beginTransaction();
            offsets.clear();
            began = System.currentTimeMillis(); // unlike nanoTime, it goes on while the machine sleeps
        }

        @Override
        public void onCompletion(RecordMetadata written, @Nullable Exception failure) {
            if (failure == null) {
                offsets.computeIfAbsent(written.partition(), first -> new long[] {written.offset(), 0})[1] =
                        written.offset();
            }
            receipts.onCompletion(written, failure);
        }

        Sealed describe() {
            String content = offsets.entrySet().stream()
                    .map(range -> "offsets " + range.getValue()[0] + " to " + range.getValue()[1] + " of "
                            + Topics.name(new TopicPartition(sink.topic(), range.getKey())))
                    .collect(Collectors.joining(" and "));
            return new Sealed(id, producer.getProducerId(), producer.getEpoch(), checkpoint, content);
        }
    }

    Transactions(TopicSink sink, Lane lane, Producers producers, Receipts receipts) {
        this.sink = sink;
        this.lane = lane.name();
        this.producers = producers;
        this.receipts = receipts;
        this.longest = sink.longestTransaction();
        this.resting = lane.sealed().stream().map(Sealed::id).collect(Collectors.toCollection(HashSet::new));
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // the receipts hear of it
    public void send(ProducerRecord<byte[], byte[]> record) {
        if (open == null) {
            open = free();
            open.begin();
        }
        receipts.expect();
        open.producer.send(record, open);
    }

    /** A refusal dooms its whole transaction, so the record is first tried in one that is aborted anyway. */
    @Override
    public void sendWarily(ProducerRecord<byte[], byte[]> record) {
        Slot trial = free();
        trial.begin();
        try {
            Topics.await(trial.producer.send(record));
        } catch (RecordTooLargeException e) {
            trial.producer.abortTransaction();
            throw e;
        }
        trial.producer.abortTransaction();
        send(record);
    }

    private Slot free() {
        for (int number = 0; ; number++) {
            if (number == slots.size()) {
                slots.add(new Slot(lane + "-" + number));
                if (number == 0) {
                    producers.show(slots.get(0).producer);
                }
            }
            Slot slot = slots.get(number);
            if (slot != open && slot.restsUntil < lastComplete && !resting.contains(slot.id)) {
                return slot;
            }
        }
    }

    @Override
    public void flush() {
        if (open != null) {
            open.producer.flush();
        }
        Slot oldest = sealed.isEmpty() ? open : sealed.get(0);
        if (oldest != null && System.currentTimeMillis() - oldest.began > longest.toMillis()) {
            // A restart writes the records again. After the checkpoint, the broker's abort would lose them.
            throw new KafkaProblem("a transaction in " + sink.topic()
                    + " was open for nearly transaction.timeout.ms with no checkpoint to commit it, and is given up");
        }
    }

    @Override
    public List<Sealed> seal(long checkpoint) {
        if (open != null) {
            open.checkpoint = checkpoint;
            open.restsUntil = Long.MAX_VALUE;
            sealed.add(open);
            open = null;
        }
        lastSealed = checkpoint;
        return sealed.stream().map(Slot::describe).toList();
    }

    @Override
    public void commit(long checkpoint) {
        if (lastSealed >= 0) {
            resting.clear();
        }
        lastComplete = Math.max(lastComplete, checkpoint);
        while (!sealed.isEmpty() && sealed.get(0).checkpoint <= checkpoint) {
            sealed.get(0).producer.commitTransaction();
            sealed.remove(0).restsUntil = lastSealed;
        }
    }

    /** Given time, a producer aborts its transaction. A sealed one must stay: its checkpoint may be complete. */
    @Override
    public void close() {
        slots.forEach(slot -> slot.producer.close(slot == open ? ABORT : Duration.ZERO));
    }
}
