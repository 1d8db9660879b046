package io.tributary.job.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import io.tributary.job.plan.Output;
import io.tributary.kafka.internal.client.KafkaAccess;
import io.tributary.kafka.internal.client.SettingNames;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.flink.api.common.TaskInfoImpl;
import org.junit.jupiter.api.Test;

class TransactionPoolsTest {
    private static final TopicSink SINK = new TopicSink(
            new KafkaAccess(new Properties(), new SettingNames("", "", "")), "out", Output.ANSWERS, true, 1, "job");

    /** Each attempt has any parallelism, and gets the pools of the last checkpoint in any way. It may die before it takes one. */
    @Test
    void noTwoSubtasksShareAnIdAndEachOpenTransactionIsAbortedOnce() {
        for (int seed = 0; seed < 60; seed++) {
            Random random = new Random(seed);
            long checkpoint = 0;
            List<TransactionPool> saved = List.of();
            List<Committable> waiting = List.of();
            List<String> open = List.of();
            for (int attempt = 0; attempt < 10; attempt++) {
                List<TransactionPools> subtasks = restore(checkpoint, saved, random);
                assertThat(subtasks.stream().map(pools -> pools.own().name()))
                        .as("seed %d", seed)
                        .doesNotHaveDuplicates();
                assertThat(subtasks.stream().flatMap(pools -> pools.committables().stream()))
                        .containsExactlyInAnyOrderElementsOf(waiting);
                for (String id : open) {
                    assertThat(subtasks)
                            .as("those that abort %s with seed %d", id, seed)
                            .filteredOn(pools -> pools.isToAbort(id))
                            .hasSize(1);
                    assertThat(subtasks).noneMatch(pools -> pools.isToAbort(id.replace("-job-", "-other-")));
                }
                for (TransactionPools writer : subtasks) {
                    assertThat(subtasks)
                            .as("those that abort what %s writes with seed %d", writer.own(), seed)
                            .filteredOn(pools -> pools.isToAbort(writer.own().name() + "-0"))
                            .containsExactly(writer);
                }
                open = subtasks.stream()
                        .map(pools -> pools.own().name() + "-" + random.nextInt(12))
                        .toList();
                if (random.nextBoolean()) {
                    checkpoint += 1 + random.nextInt(3);
                    saved = new ArrayList<>();
                    waiting = new ArrayList<>();
                    for (TransactionPools pools : subtasks) {
                        Committable committable = new Committable(pools.own().name() + "-0", 1, 0, checkpoint, "");
                        waiting.add(committable);
                        saved.addAll(pools.snapshot(List.of(committable)));
                    }
                }
            }
        }
    }

    private static List<TransactionPools> restore(long checkpoint, List<TransactionPool> saved, Random random) {
        int parallelism = 1 + random.nextInt(12);
        Map<Integer, List<TransactionPool>> handed =
                saved.stream().collect(Collectors.groupingBy(pool -> random.nextInt(parallelism)));
        return IntStream.range(0, parallelism)
                .mapToObj(subtask -> new TransactionPools(
                        SINK,
                        new TaskInfoImpl("writer", 128, subtask, parallelism, 0),
                        checkpoint,
                        handed.getOrDefault(subtask, List.of())))
                .toList();
    }
}
