package io.tributary.kafka.internal.ordered;

import io.tributary.flink.Progress;
import io.tributary.kafka.internal.client.Topics;
import io.tributary.kafka.internal.source.Polled;
import io.tributary.kafka.internal.split.TopicSplit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;

/** The content of one partition as plain values, which it cuts into polls. */
final class PartitionLog {
    final TopicPartition partition;
    final String name;
    final List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
    long end;

    /** The position after the last poll. */
    TopicSplit at;

    PartitionLog(String topic, int number) {
        this.partition = new TopicPartition(topic, number);
        this.name = Topics.name(partition);
        this.at = TopicSplit.unread(partition, TopicSplit.NO_STOP);
    }

    /** One to three partitions of each topic, in the order that breaks ties. Their times repeat and go back, and their offsets have gaps. */
    static List<PartitionLog> bounded(List<String> topics, Random random) {
        List<PartitionLog> logs = new ArrayList<>();
        for (String topic : topics) {
            for (int number = 0, count = 1 + random.nextInt(3); number < count; number++) {
                PartitionLog log = new PartitionLog(topic, number);
                for (int i = 0, size = random.nextInt(12); i < size; i++) {
                    log.append(i + random.nextInt(4), 1);
                    log.end += random.nextInt(4) / 3; // a transaction's marker
                }
                log.at = TopicSplit.unread(log.partition, log.end);
                logs.add(log);
            }
        }
        return logs;
    }

    /** The oracle: with all records at hand, it takes the earliest of the partitions' first records again and again. */
    static List<String> merge(List<PartitionLog> logs) {
        List<ArrayDeque<ConsumerRecord<byte[], byte[]>>> rest =
                logs.stream().map(log -> new ArrayDeque<>(log.records)).toList();
        List<String> order = new ArrayList<>();
        while (true) {
            ArrayDeque<ConsumerRecord<byte[], byte[]>> earliest = null;
            for (ArrayDeque<ConsumerRecord<byte[], byte[]>> queue : rest) {
                if (!queue.isEmpty()
                        && (earliest == null
                                || queue.element().timestamp()
                                        < earliest.element().timestamp())) {
                    earliest = queue;
                }
            }
            if (earliest == null) {
                return order;
            }
            order.add(label(earliest.remove()));
        }
    }

    static String label(ConsumerRecord<?, ?> record) {
        return record.topic() + "/" + record.partition() + "@" + record.offset();
    }

    ConsumerRecord<byte[], byte[]> append(long time, int bytes) {
        byte[] none = {};
        ConsumerRecord<byte[], byte[]> record = new ConsumerRecord<>(
                partition.topic(),
                partition.partition(),
                end++,
                time,
                TimestampType.CREATE_TIME,
                0,
                bytes,
                none,
                none,
                new RecordHeaders(),
                Optional.of(0));
        records.add(record);
        return record;
    }

    Polled poll(int most, Progress ends) {
        long from = Math.max(0, at.offset());
        long to = Math.min(end, from + most);
        at = at.at(to, 0);
        return new Polled(
                records.stream()
                        .filter(record -> record.offset() >= from && record.offset() < to)
                        .toList(),
                at,
                Progress.NONE,
                ends);
    }
}
