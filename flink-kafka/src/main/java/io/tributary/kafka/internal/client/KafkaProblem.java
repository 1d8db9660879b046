package io.tributary.kafka.internal.client;

import org.apache.flink.runtime.execution.SuppressRestartsException;

/** Trouble with Kafka. The message is ready for a user, and holds no secret. */
public final class KafkaProblem extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final boolean mistake;

    /** Trouble that lies with the brokers or the data. */
    public KafkaProblem(String message) {
        this(message, false);
    }

    private KafkaProblem(String message, boolean mistake) {
        super(message);
        this.mistake = mistake;
    }

    /** Trouble that lies with what the user asked for. */
    public static KafkaProblem mistake(String message) {
        return new KafkaProblem(message, true);
    }

    /** Whether the trouble lies with what the user asked for. */
    public boolean isMistake() {
        return mistake;
    }

    /** What Flink needs to see, so that it fails the job and does not restart it. */
    public SuppressRestartsException fatal() {
        return new SuppressRestartsException(this);
    }
}
