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

    /** This problem as an exception that fails the job without a restart. */
    public RuntimeException fatal() {
        return fatal(this);
    }

    /** Wraps a cause so that Flink does not restart the job. Flink has no public API for that, so only this method names its class. */
    public static RuntimeException fatal(Throwable cause) {
        return new SuppressRestartsException(cause);
    }
}
