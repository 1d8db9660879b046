package io.tributary.server;

import io.vertx.core.Vertx;
import io.vertx.core.http.HttpConnection;
import io.vertx.core.net.impl.ConnectionBase;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** Closes a connection whose client is too slow to send or read. Unlike an idle timeout, a trickle of bytes does not put it off. */
final class Deadlines {
    /** For the head of the first request, and for a body. */
    static final Duration STEP = Duration.ofSeconds(10);

    /** For taking a reply and sending the head of the next request. */
    static final Duration KEEP_ALIVE = Duration.ofSeconds(30);

    private final Vertx vertx;
    private final Map<HttpConnection, Long> timers = new HashMap<>();

    Deadlines(Vertx vertx) {
        this.vertx = vertx;
    }

    void watch(HttpConnection connection) {
        timers.put(connection, -1L);
        connection.closeHandler(closed -> vertx.cancelTimer(Objects.requireNonNull(timers.remove(connection))));
        allow(connection, STEP);
    }

    /** Replaces a connection's deadline. */
    void allow(HttpConnection connection, Duration time) {
        timers.computeIfPresent(connection, (same, earlier) -> {
            vertx.cancelTimer(earlier);
            return vertx.setTimer(time.toMillis(), id -> drop(connection));
        });
    }

    /** An orderly close would wait until the client has taken all that was written. */
    @SuppressWarnings("FutureReturnValueIgnored")
    static void drop(HttpConnection connection) {
        ((ConnectionBase) connection)
                .channelHandlerContext()
                .pipeline()
                .firstContext()
                .close();
    }
}
