package io.tributary.flink.internal.ordering;

import static org.assertj.core.api.Assertions.assertThat;

import io.tributary.core.IdType;
import io.tributary.core.LongEdges;
import io.tributary.flink.EdgeBlock;
import io.tributary.flink.Progress;
import io.tributary.flink.TributaryTypes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.util.OneInputStreamOperatorTestHarness;
import org.junit.jupiter.api.Test;

class SequencerTest {
    @Test
    void edgesLeaveInTimeOrderAsTheWatermarkPassesThem() throws Exception {
        try (var harness = open(null)) {
            add(harness, 30, 10);
            add(harness, 20, 40);
            harness.processWatermark(30);
            harness.processWatermark(Long.MAX_VALUE);
            assertThat(times(harness)).containsExactly(10L, 20L, 30L);
            harness.getOperator().finish();
            assertThat(times(harness)).containsExactly(10L, 20L, 30L, 40L);
        }
    }

    @Test
    void afterARestoreHeldEdgesAreStillHeldAndALateEdgeTakesEffectAtTheWatermark() throws Exception {
        OperatorSubtaskState state;
        try (var harness = open(null)) {
            add(harness, 10, 50);
            harness.processWatermark(20);
            harness.processWatermark(Long.MAX_VALUE);
            state = harness.snapshot(1, 0);
        }
        try (var harness = open(state)) {
            add(harness, 5);
            assertThat(times(harness)).containsExactly(20L);
            harness.processWatermark(50);
            assertThat(times(harness)).containsExactly(20L, 50L);
        }
    }

    @Test
    void equalTimesGoByPartitionAndThenByArrivalAlsoAfterARestore() throws Exception {
        Random random = new Random(1);
        List<long[]> sent = new ArrayList<>();
        var harness = open(null);
        for (int block = 0; block < 40; block++) {
            int partition = random.nextInt(3);
            LongEdges edges = new LongEdges();
            for (int i = 0; i < 6; i++) {
                sent.add(new long[] {random.nextInt(5), partition, sent.size()});
                edges.add(sent.size() - 1, 0).at(sent.get(sent.size() - 1)[0]);
            }
            harness.processElement(new StreamRecord<>(EdgeBlock.of(edges, Progress.of("p" + partition, 0))));
            if (block == 20) {
                OperatorSubtaskState state = harness.snapshot(1, 0);
                harness.close();
                harness = open(state);
            }
        }
        harness.getOperator().finish();

        LongEdges all = new LongEdges();
        harness.extractOutputValues().forEach(block -> block.addTo(all));
        harness.close();
        assertThat(IntStream.range(0, all.size()).mapToObj(all::src))
                .isEqualTo(sent.stream()
                        .sorted(Arrays::compare)
                        .map(edge -> edge[2])
                        .toList());
    }

    private static OneInputStreamOperatorTestHarness<EdgeBlock<Long>, EdgeBlock<Long>> open(OperatorSubtaskState state)
            throws Exception {
        var harness = new OneInputStreamOperatorTestHarness<>(new Sequencer<>(IdType.INT64));
        harness.setup(TributaryTypes.<Long>edgeBlock().createSerializer(null));
        if (state != null) {
            harness.initializeState(state);
        }
        harness.open();
        return harness;
    }

    private static void add(OneInputStreamOperatorTestHarness<EdgeBlock<Long>, ?> harness, long... times)
            throws Exception {
        LongEdges edges = new LongEdges();
        for (long time : times) {
            edges.add(time, 0).at(time);
        }
        harness.processElement(new StreamRecord<>(EdgeBlock.of(edges)));
    }

    private static List<Long> times(OneInputStreamOperatorTestHarness<?, EdgeBlock<Long>> harness) {
        LongEdges all = new LongEdges();
        harness.extractOutputValues().forEach(block -> block.addTo(all));
        return IntStream.range(0, all.size()).mapToObj(all::time).toList();
    }
}
