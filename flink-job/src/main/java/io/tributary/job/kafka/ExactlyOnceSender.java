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
 * Sends each record exactly once: those between two barriers form a transaction, which is precommitted at the second and
 * committed when that checkpoint is complete.
 *
 * <p>Each transactional id is the pool's name and a number, and has a producer of its own. The pool grows as needed, usually
 * to three: one open, one precommitted, and one at rest. An id rests until a checkpoint that no longer names it is
 * complete. So what the broker says of an id in the newest checkpoint is always about that very transaction.
 */
final class ExactlyOnceSender implements RecordSender {
    private static final Duration ABORT = Duration.ofSeconds(2);

    private final TopicSink sink;
    private final String pool;
    private final Producers producers;
    private final DeliveryMonitor monitor;
    private final Duration longest;

    private final List<PooledProducer> members = new ArrayList<>();
    private final List<PooledProducer> precommitted = new ArrayList<>();
    private final Set<String> resting;
    private @Nullable PooledProducer open;
    private long lastPrecommitted = -1;
    private long lastComplete = -1;

    private final class PooledProducer implements Callback {
        final FlinkKafkaInternalProducer<byte[], byte[]> producer;
        final String id;
        final SortedMap<Integer, long[]> offsets = new TreeMap<>();
        long began;
        long checkpoint;
        /** Its id is free again once a later checkpoint than this is complete. */
        long restsUntil = Long.MIN_VALUE;

        PooledProducer(String id) {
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
            monitor.onCompletion(written, failure);
        }

        Committable describe() {
            String content = offsets.entrySet().stream()
                    .map(range -> "offsets " + range.getValue()[0] + " to " + range.getValue()[1] + " of "
                            + Topics.name(new TopicPartition(sink.topic(), range.getKey())))
                    .collect(Collectors.joining(" and "));
            return new Committable(id, producer.getProducerId(), producer.getEpoch(), checkpoint, content);
        }
    }

    ExactlyOnceSender(TopicSink sink, TransactionPool pool, Producers producers, DeliveryMonitor monitor) {
        this.sink = sink;
        this.pool = pool.name();
        this.producers = producers;
        this.monitor = monitor;
        this.longest = sink.longestTransaction();
        this.resting = pool.committables().stream().map(Committable::id).collect(Collectors.toCollection(HashSet::new));
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // the monitor is told of the outcome
    public void send(ProducerRecord<byte[], byte[]> record) {
        if (open == null) {
            open = free();
            open.begin();
        }
        monitor.expect();
        open.producer.send(record, open);
    }

    /** A record that the broker refuses fails its whole transaction, so the record is first tried in one that is aborted anyway. */
    @Override
    public void sendWarily(ProducerRecord<byte[], byte[]> record) {
        PooledProducer trial = free();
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

    private PooledProducer free() {
        for (int number = 0; ; number++) {
            if (number == members.size()) {
                members.add(new PooledProducer(pool + "-" + number));
                if (number == 0) {
                    producers.show(members.get(0).producer);
                }
            }
            PooledProducer member = members.get(number);
            if (member != open && member.restsUntil < lastComplete && !resting.contains(member.id)) {
                return member;
            }
        }
    }

    @Override
    public void flush() {
        if (open != null) {
            open.producer.flush();
        }
        PooledProducer oldest = precommitted.isEmpty() ? open : precommitted.get(0);
        if (oldest != null && System.currentTimeMillis() - oldest.began > longest.toMillis()) {
            // A restart writes the records again. After the checkpoint, the broker's abort would lose them.
            throw new KafkaProblem("a transaction in " + sink.topic()
                    + " was open for nearly transaction.timeout.ms with no checkpoint to commit it, and is given up");
        }
    }

    @Override
    public List<Committable> precommit(long checkpoint) {
        if (open != null) {
            open.checkpoint = checkpoint;
            open.restsUntil = Long.MAX_VALUE;
            precommitted.add(open);
            open = null;
        }
        lastPrecommitted = checkpoint;
        return precommitted.stream().map(PooledProducer::describe).toList();
    }

    @Override
    public void commit(long checkpoint) {
        if (lastPrecommitted >= 0) {
            resting.clear();
        }
        lastComplete = Math.max(lastComplete, checkpoint);
        while (!precommitted.isEmpty() && precommitted.get(0).checkpoint <= checkpoint) {
            precommitted.get(0).producer.commitTransaction();
            precommitted.remove(0).restsUntil = lastPrecommitted;
        }
    }

    /** A producer that has time to close aborts its transaction. A precommitted one gets none, as its checkpoint may be complete. */
    @Override
    public void close() {
        members.forEach(member -> member.producer.close(member == open ? ABORT : Duration.ZERO));
    }
}
