package io.tributary.kafka.internal.ordered;

import static org.assertj.core.api.Assertions.assertThat;

import io.tributary.flink.Progress;
import io.tributary.kafka.internal.client.Topics;
import io.tributary.kafka.internal.source.Polled;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

class TopicMergerTest {
    /** Not in alphabetical order, so that a tie shows which order is used. */
    private static final List<String> TOPICS = List.of("b", "a");

    @Test
    void aBoundedMergeHasOneOrderHoweverItsPollsFall() {
        for (int seed = 0; seed < 200; seed++) {
            Random random = new Random(seed);
            List<PartitionLog> logs = PartitionLog.bounded(TOPICS, random);
            Run run = new Run(logs);
            Set<String> found = new HashSet<>();
            for (int step = 0; step < 2000 && !run.ended; step++) {
                PartitionLog log = logs.get(random.nextInt(logs.size()));
                if (found.add(log.partition.topic())) {
                    logs.stream()
                            .filter(other -> other.partition.topic().equals(log.partition.topic()))
                            .forEach(other -> run.merger.addPartition(other.at));
                }
                run.merger.add(log.poll(random.nextInt(4), Progress.NONE));
                run.take();
            }
            assertThat(run.ended).as("seed %d", seed).isTrue();
            assertThat(run.order).as("seed %d", seed).isEqualTo(PartitionLog.merge(logs));
            run.assertAllIsReported();
        }
    }

    /** Times rise with each write, so the only right order is that of writing. The last partitions are found late. */
    @Test
    void aLiveMergeKeepsTheOrderOfWritingAndAQuietPartitionHoldsUpNothing() {
        for (int seed = 0; seed < 100; seed++) {
            Random random = new Random(seed);
            List<PartitionLog> logs = IntStream.range(0, 5)
                    .mapToObj(i -> new PartitionLog(TOPICS.get(i % 2), i / 2))
                    .toList();
            Run run = new Run(logs);
            List<String> written = new ArrayList<>();
            int known = 0;
            for (int step = 0; step < 100; step++) {
                if (known < logs.size() && (known == 0 || random.nextInt(8) == 0)) {
                    run.merger.addPartition(logs.get(known++).at);
                }
                if (random.nextBoolean()) {
                    PartitionLog log = logs.get(random.nextInt(1 + seed % logs.size()));
                    written.add(PartitionLog.label(log.append(step, 1)));
                    log.end += random.nextInt(4) / 3;
                }
                run.merger.add(logs.get(random.nextInt(known)).poll(random.nextInt(4), ends(logs)));
                run.take();
            }
            logs.subList(known, logs.size()).forEach(log -> run.merger.addPartition(log.at));
            logs.stream()
                    .filter(log -> log.at.offset() < log.end && log.end > 0)
                    .forEach(log -> run.merger.add(log.poll(1000, ends(logs))));
            run.take();
            assertThat(run.order).as("seed %d", seed).isEqualTo(written);
            assertThat(run.ended).isFalse();
            run.assertAllIsReported();
        }
    }

    @Test
    void aPartitionThatRunsAheadIsFullUntilTheOthersCatchUp() {
        PartitionLog slow = new PartitionLog("b", 0);
        PartitionLog fast = new PartitionLog("a", 0);
        List<PartitionLog> logs = List.of(slow, fast);
        Run run = new Run(logs);
        logs.forEach(log -> run.merger.addPartition(log.at));
        slow.append(1, 1);
        fast.append(2, 20 << 20);
        fast.append(3, 20 << 20);
        run.merger.add(fast.poll(1, ends(logs)));
        run.take();
        assertThat(run.merger.full()).isEmpty();
        run.merger.add(fast.poll(1, ends(logs)));
        run.take();
        assertThat(run.merger.full()).containsExactly(fast.partition);
        run.merger.add(slow.poll(1, ends(logs)));
        run.take();
        assertThat(run.merger.full()).isEmpty();
        assertThat(run.order).containsExactly("b/0@0", "a/0@0", "a/0@1");
    }

    @Test
    void theCheckOfALeaderIsReportedOnlyAfterTheRecordsBeforeIt() {
        PartitionLog slow = new PartitionLog("b", 0);
        PartitionLog fast = new PartitionLog("a", 0);
        List<PartitionLog> logs = List.of(slow, fast);
        Run run = new Run(logs);
        logs.forEach(log -> run.merger.addPartition(log.at));
        slow.append(1, 1);
        fast.append(2, 1);
        Progress leader = Topics.leader(fast.partition, "id", 3);
        run.merger.add(fast.poll(1, ends(logs)));
        run.merger.add(new Polled(List.of(), fast.at, leader, Progress.NONE));
        run.take();
        assertThat(run.progress.covers(leader)).isFalse();
        run.merger.add(slow.poll(1, ends(logs)));
        run.take();
        assertThat(run.progress.covers(leader)).isTrue();
    }

    private static Progress ends(List<PartitionLog> logs) {
        return Progress.of(logs.stream().collect(Collectors.toMap(log -> log.name, log -> log.end)));
    }

    /** A merger and all that it has given. Each step checks that progress and positions say just what has been given. */
    private static final class Run {
        final TopicMerger merger = new TopicMerger(TOPICS);
        final List<PartitionLog> logs;
        final List<String> order = new ArrayList<>();
        final Map<TopicPartition, Long> positions = new HashMap<>();
        Progress progress = Progress.NONE;
        boolean ended;

        Run(List<PartitionLog> logs) {
            this.logs = logs;
        }

        void take() {
            TopicMerger.Merged merged = merger.next();
            for (TopicMerger.Run run : merged.runs()) {
                for (ConsumerRecord<byte[], byte[]> record : run.chunk().records()) {
                    assertThat(record.topic()).isEqualTo(run.topic());
                    assertThat(progress.positions()
                                    .getOrDefault(
                                            Topics.name(new TopicPartition(record.topic(), record.partition())), 0L))
                            .as("the progress before " + PartitionLog.label(record))
                            .isLessThanOrEqualTo(record.offset());
                    order.add(PartitionLog.label(record));
                }
                progress = progress.max(run.chunk().reached());
            }
            merged.reached().forEach(split -> positions.put(split.partition(), split.offset()));
            assertThat(logs.stream()
                            .flatMap(log -> log.records.stream()
                                    .filter(record -> record.offset() < positions.getOrDefault(log.partition, 0L)))
                            .map(PartitionLog::label)
                            .collect(Collectors.toSet()))
                    .as("the records before the positions")
                    .isEqualTo(Set.copyOf(order));
            ended = merged.last();
        }

        void assertAllIsReported() {
            assertThat(progress.positions()).isEqualTo(ends(logs).positions());
        }
    }
}
