package io.tributary.formats.registry;

import java.io.IOException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The schemas that one reader has met. One thread {@linkplain #prepare prepares} for records, and holds them back while the
 * registry is away. Another may then {@linkplain #get get} their schemas without ever waiting, so checkpoints go on.
 */
public final class Registry {
    /** A replica of the registry may learn of a schema a little after a producer has. */
    private static final long GRACE_NANOS = Duration.ofSeconds(2).toNanos();

    private static final long ASK_AGAIN_NANOS = Duration.ofSeconds(10).toNanos();
    private static final long RETRY_NANOS = Duration.ofMillis(500).toNanos();
    private static final long WARN_NANOS = Duration.ofSeconds(30).toNanos();
    private static final int MAX_UNKNOWN = 1 << 16;

    private final RegistryAccess access;
    private final RegistryClient client;
    private final Consumer<String> warnings;
    private final Map<Integer, Registered> known = new ConcurrentHashMap<>();
    private final Map<Integer, Denial> unknown = new HashMap<>();
    private long lastFailed = System.nanoTime() - RETRY_NANOS;
    private long lastWarned = System.nanoTime() - WARN_NANOS;

    /** When the registry denied an id, and whether it had done so before. */
    private record Denial(long time, boolean repeated) {}

    /** A registry whose {@code warnings} come on the thread that prepares. */
    public Registry(RegistryAccess access, Consumer<String> warnings) {
        this.access = access;
        this.client = new RegistryClient(access);
        this.warnings = warnings;
    }

    /**
     * Returns whether it is settled what a key or a value is. If not, ask again a little later.
     *
     * @throws BadInputException if the registry refuses the credentials
     */
    public boolean prepare(byte @Nullable [] bytes) {
        int id = bytes == null ? 0 : Framed.id(bytes);
        return id <= 0 || known.containsKey(id) || ask(id);
    }

    /** The schema of a record that has been prepared for, or null if the registry has none of that id. */
    public @Nullable Registered get(int id) {
        return known.get(id);
    }

    private boolean ask(int id) {
        long now = System.nanoTime();
        Denial denial = unknown.get(id);
        if (denial != null && now - denial.time < (denial.repeated ? ASK_AGAIN_NANOS : GRACE_NANOS)) {
            return denial.repeated;
        }
        if (now - lastFailed < RETRY_NANOS) {
            return false;
        }
        try {
            Registered schema = client.fetch(id);
            if (schema != null) {
                known.put(id, schema);
                return true;
            }
            if (unknown.size() >= MAX_UNKNOWN) {
                unknown.values().removeIf(Denial::repeated);
            }
            unknown.put(id, new Denial(System.nanoTime(), denial != null));
            return denial != null;
        } catch (IOException e) {
            lastFailed = System.nanoTime();
            if (lastFailed - lastWarned >= WARN_NANOS) {
                lastWarned = lastFailed;
                warnings.accept("waiting for the schema registry at " + access + ": "
                        + (e instanceof UnknownHostException ? "its name is unknown" : e.getMessage()));
            }
            return false;
        }
    }
}
