package io.tributary.job.kafka;

import org.apache.flink.runtime.execution.SuppressRestartsException;

/** Trouble with Kafka that trying again would not cure. The message is ready for a user, and holds no secret. */
public final class KafkaProblem extends RuntimeException {
    private static final long serialVersionUID = 1L;

    KafkaProblem(String message) {
        super(message);
    }

    /** What Flink needs to see, so that it fails the job and does not restart it. */
    static SuppressRestartsException fatal(RuntimeException problem) {
        return new SuppressRestartsException(problem);
    }
}
