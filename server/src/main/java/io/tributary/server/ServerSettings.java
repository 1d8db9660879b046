package io.tributary.server;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/**
 * What a server is to do.
 *
 * @param kafka the properties of its Kafka clients
 * @param queries the topic that it writes to
 * @param answers the topic that it reads
 * @param address where it listens
 * @param token what a caller must show, if anything
 * @param numericIds whether ids are 64-bit numbers
 * @param timeout how long a request waits for its answers
 * @param maxWaiting how many requests may wait at once
 */
public record ServerSettings(
        Properties kafka,
        String queries,
        String answers,
        InetSocketAddress address,
        @Nullable String token,
        boolean numericIds,
        Duration timeout,
        int maxWaiting) {
    /** Leaves out the secrets. */
    @Override
    public String toString() {
        return "the settings of a server on " + address;
    }
}
