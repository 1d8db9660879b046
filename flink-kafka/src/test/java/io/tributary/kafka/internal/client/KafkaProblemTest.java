package io.tributary.kafka.internal.client;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.flink.runtime.executiongraph.failover.ExecutionFailureHandler;
import org.junit.jupiter.api.Test;

class KafkaProblemTest {
    @Test
    void flinkRestartsAfterAProblemUnlessItIsFatal() {
        KafkaProblem problem = new KafkaProblem("trouble");
        assertThat(ExecutionFailureHandler.isUnrecoverableError(problem)).isFalse();
        assertThat(ExecutionFailureHandler.isUnrecoverableError(problem.fatal()))
                .isTrue();
    }
}
