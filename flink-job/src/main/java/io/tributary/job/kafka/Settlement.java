package io.tributary.job.kafka;

import io.tributary.kafka.internal.client.Topics;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.apache.flink.connector.kafka.sink.internal.FlinkKafkaInternalProducer;
import org.apache.flink.metrics.Counter;
import org.apache.kafka.clients.admin.DescribeTransactionsOptions;
import org.apache.kafka.clients.admin.ListTransactionsOptions;
import org.apache.kafka.clients.admin.TransactionDescription;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.errors.InvalidProducerEpochException;
import org.apache.kafka.common.errors.InvalidTxnStateException;
import org.apache.kafka.common.errors.ProducerFencedException;
import org.apache.kafka.common.errors.TransactionalIdNotFoundException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Ends the transactions that an earlier attempt left open: it commits those of the restored checkpoint, and aborts the
 * later ones, behind which a {@code read_committed} consumer would wait until they time out.
 */
final class Settlement {
    private static final Logger LOG = LoggerFactory.getLogger(Settlement.class);

    private final TopicSink sink;
    private final Topics topics;
    private final Producers producers;
    private final Counter lost;

    Settlement(TopicSink sink, Topics topics, Producers producers, Counter lost) {
        this.sink = sink;
        this.topics = topics;
        this.producers = producers;
        this.lost = lost;
    }

    void settle(Lanes lanes) {
        lanes.sealed().forEach(this::settle);
        if (lanes.hasTransactions()) {
            for (TransactionListing open : sink.patiently(this::listOpen)) {
                if (lanes.isToAbort(open.transactionalId())) {
                    try (Producer<byte[], byte[]> producer = producers.transactional(open.transactionalId())) {
                        producer.initTransactions();
                    }
                }
            }
        }
    }

    private Collection<TransactionListing> listOpen() {
        ListTransactionsOptions open = new ListTransactionsOptions().filterStates(List.of(TransactionState.ONGOING));
        return Topics.await(topics.admin()
                .listTransactions(open.timeoutMs(Topics.CALL_MILLIS))
                .all());
    }

    private void settle(Sealed sealed) {
        Optional<TransactionDescription> found = sink.patiently(() -> describe(sealed));
        if (found.isPresent()
                && found.get().state() == TransactionState.ONGOING
                && epochsSince(sealed, found.get()) == 0) {
            try {
                commit(sealed.id(), found.get());
                return;
            } catch (ProducerFencedException | InvalidProducerEpochException | InvalidTxnStateException justTimedOut) {
                found = sink.patiently(() -> describe(sealed));
            }
        }
        if (found.isEmpty()) {
            report(
                    sealed,
                    "may be lost",
                    "the broker has forgotten its id, after transactional.id.expiration.ms. It is lost only if the job died before committing it");
        } else if (isAborted(found.get().state()) && epochsSince(sealed, found.get()) <= 2) {
            report(sealed, "is lost", "it timed out before the job could commit it, after transaction.timeout.ms");
        } else if (!isCommitted(found.get().state()) || epochsSince(sealed, found.get()) > 1) {
            report(
                    sealed,
                    "may be lost",
                    "its id has been used since. If a job had gone on from this state before, it was committed, and what that job wrote after it will be repeated");
        }
    }

    private Optional<TransactionDescription> describe(Sealed sealed) {
        DescribeTransactionsOptions options = new DescribeTransactionsOptions().timeoutMs(Topics.CALL_MILLIS);
        try {
            return Optional.of(Topics.await(topics.admin()
                    .describeTransactions(List.of(sealed.id()), options)
                    .description(sealed.id())));
        } catch (TransactionalIdNotFoundException e) {
            return Optional.empty();
        }
    }

    /** A commit may raise the epoch by one, and a timeout by one or two. A producer id is replaced when its epochs run out. */
    private static int epochsSince(Sealed sealed, TransactionDescription now) {
        if (sealed.producerId() == Sealed.UNKNOWN) {
            return 0; // format version 1 used each id once
        }
        return now.producerId() == sealed.producerId() ? now.producerEpoch() - sealed.epoch() : 1;
    }

    private static boolean isCommitted(TransactionState state) {
        return state == TransactionState.PREPARE_COMMIT || state == TransactionState.COMPLETE_COMMIT;
    }

    private static boolean isAborted(TransactionState state) {
        return state == TransactionState.PREPARE_EPOCH_FENCE
                || state == TransactionState.PREPARE_ABORT
                || state == TransactionState.COMPLETE_ABORT;
    }

    private void commit(String id, TransactionDescription open) {
        try (FlinkKafkaInternalProducer<byte[], byte[]> producer = producers.transactional(id)) {
            producer.resumeTransaction(open.producerId(), (short) open.producerEpoch());
            producer.commitTransaction();
        }
    }

    private void report(Sealed sealed, String verdict, String cause) {
        lost.inc();
        LOG.warn(
                "The output of checkpoint {} to the topic {} {}: the transaction {}{}; {}. The graph is whole, and the job goes on.",
                sealed.checkpoint(),
                sink.topic(),
                verdict,
                sealed.id(),
                sealed.content().isEmpty() ? "" : ", with " + sealed.content(),
                cause);
    }
}
