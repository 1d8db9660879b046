package io.tributary.job.host;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/**
 * Catches SIGINT and SIGTERM while it is open. A shutdown hook would not do: it runs side by side with Flink's own
 * hooks, which take away what a savepoint needs. Java's only API for signals is reached by reflection, since naming it
 * draws a compiler warning that cannot be suppressed.
 */
public final class StopSignal implements AutoCloseable {
    private final CompletableFuture<Void> requested = new CompletableFuture<>();
    private final Map<Object, Object> earlierHandlers = new HashMap<>();
    private final Method handle;

    public StopSignal() throws ReflectiveOperationException {
        Class<?> signalType = Class.forName("sun.misc.Signal");
        Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
        MethodHandle caught =
                MethodHandles.lookup().bind(this, "caught", MethodType.methodType(void.class, Object.class));
        Object handler = MethodHandleProxies.asInterfaceInstance(handlerType, caught);
        handle = signalType.getMethod("handle", signalType, handlerType);
        for (String name : List.of("INT", "TERM")) {
            Object signal = signalType.getConstructor(String.class).newInstance(name);
            earlierHandlers.put(signal, handle.invoke(null, signal, handler));
        }
    }

    public CompletableFuture<Void> requested() {
        return requested;
    }

    void caught(Object signal) {
        if (!requested.complete(null)) {
            Runtime.getRuntime().halt(1);
        }
    }

    @Override
    public void close() throws ReflectiveOperationException {
        for (Map.Entry<Object, Object> earlier : earlierHandlers.entrySet()) {
            handle.invoke(null, earlier.getKey(), earlier.getValue());
        }
    }
}
