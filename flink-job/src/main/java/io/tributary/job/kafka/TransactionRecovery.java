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
record TransactionRecovery(TopicSink sink, Topics topics, Producers producers, Counter lost) {
    private static final Logger LOG = LoggerFactory.getLogger(TransactionRecovery.class);

    /** Why the output of a transaction is, or may be, missing from its topic. */
    enum Loss {
        FORGOTTEN(
                "may be lost",
                "the broker has forgotten its id, after transactional.id.expiration.ms. It is lost only if the job died before committing it"),
        TIMED_OUT("is lost", "it timed out before the job could commit it, after transaction.timeout.ms"),
        REUSED(
                "may be lost",
                "its id has been used since. If a job had gone on from this state before, it was committed, and what that job wrote after it will be repeated");

        final String verdict;
        final String cause;

        Loss(String verdict, String cause) {
            this.verdict = verdict;
            this.cause = cause;
        }
    }

    void recover(TransactionPools pools) {
        pools.committables().forEach(this::recover);
        if (pools.hasTransactions()) {
            for (TransactionListing open : sink.patiently(this::listOpen)) {
                if (pools.isToAbort(open.transactionalId())) {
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

    private void recover(Committable committable) {
        Optional<TransactionDescription> found = sink.patiently(() -> describe(committable));
        if (found.isPresent() && isStillOpen(committable, found.get())) {
            try {
                commit(committable.id(), found.get());
                return;
            } catch (ProducerFencedException | InvalidProducerEpochException | InvalidTxnStateException justTimedOut) {
                found = sink.patiently(() -> describe(committable));
            }
        }
        loss(committable, found).ifPresent(loss -> report(committable, loss));
    }

    /** Whether the broker describes this very transaction as open, and not a later one of its id. */
    static boolean isStillOpen(Committable committable, TransactionDescription now) {
        return now.state() == TransactionState.ONGOING && epochsSince(committable, now) == 0;
    }

    /** Judges a transaction that is no longer open by what the broker says of its id. It is empty if that was committed. */
    static Optional<Loss> loss(Committable committable, Optional<TransactionDescription> found) {
        if (found.isEmpty()) {
            return Optional.of(Loss.FORGOTTEN);
        }
        int epochs = epochsSince(committable, found.get());
        if (isAborted(found.get().state()) && epochs <= 2) {
            return Optional.of(Loss.TIMED_OUT);
        }
        return isCommitted(found.get().state()) && epochs <= 1 ? Optional.empty() : Optional.of(Loss.REUSED);
    }

    private Optional<TransactionDescription> describe(Committable committable) {
        DescribeTransactionsOptions options = new DescribeTransactionsOptions().timeoutMs(Topics.CALL_MILLIS);
        try {
            return Optional.of(Topics.await(topics.admin()
                    .describeTransactions(List.of(committable.id()), options)
                    .description(committable.id())));
        } catch (TransactionalIdNotFoundException e) {
            return Optional.empty();
        }
    }

    /** A commit may raise the epoch by one, and a timeout by one or two. A producer id is replaced when its epochs run out. */
    private static int epochsSince(Committable committable, TransactionDescription now) {
        if (committable.producerId() == Committable.UNKNOWN) {
            return 0; // format version 1 used each id once
        }
        return now.producerId() == committable.producerId() ? now.producerEpoch() - committable.epoch() : 1;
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

    private void report(Committable committable, Loss loss) {
        lost.inc();
        LOG.warn(
                "The output of checkpoint {} to the topic {} {}: the transaction {}{}; {}. The graph is whole, and the job goes on.",
                committable.checkpoint(),
                sink.topic(),
                loss.verdict,
                committable.id(),
                committable.content().isEmpty() ? "" : ", with " + committable.content(),
                loss.cause);
    }
}
