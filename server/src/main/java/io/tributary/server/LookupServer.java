package io.tributary.server;

import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.net.SocketAddress;
import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;

/** A running server. */
public final class LookupServer implements AutoCloseable {
    /** Room for two of the longest ids, with every byte escaped. */
    private static final int MAX_LINE = 32 << 10;

    private static final int BACKLOG = 4096;

    private final ServerSettings settings;
    private final QueryClient client;
    private final Vertx vertx = Vertx.vertx(new VertxOptions()
            .setEventLoopPoolSize(1)
            .setFileSystemOptions(
                    new FileSystemOptions().setClassPathResolvingEnabled(false).setFileCachingEnabled(false)));
    private int port;

    private LookupServer(ServerSettings settings, QueryClient client) {
        this.settings = settings;
        this.client = client;
    }

    /** Finds the end of the answers, and only then listens. */
    public static LookupServer start(ServerSettings settings) throws IOException, InterruptedException {
        LookupServer server = new LookupServer(settings, new QueryClient(settings));
        try {
            server.port = server.listen().get();
            return server;
        } catch (ExecutionException e) {
            server.close();
            throw new IOException("cannot listen on " + server.host() + ":"
                    + settings.address().getPort() + ": "
                    + Objects.requireNonNullElse(e.getCause(), e).getMessage());
        }
    }

    private CompletableFuture<Integer> listen() {
        CompletableFuture<Integer> bound = new CompletableFuture<>();
        Context loop = vertx.getOrCreateContext();
        loop.runOnContext(nothing -> {
            Deadlines deadlines = new Deadlines(vertx);
            RequestHandler handler =
                    new RequestHandler(settings, client, new PendingRequests(loop, client, settings), deadlines);
            vertx.createHttpServer(new HttpServerOptions()
                            .setHttp2ClearTextEnabled(false)
                            .setMaxInitialLineLength(MAX_LINE)
                            .setAcceptBacklog(BACKLOG))
                    .connectionHandler(deadlines::watch)
                    .exceptionHandler(clientLeft -> {})
                    .invalidRequestHandler(handler::handleInvalid)
                    .requestHandler(handler)
                    .listen(SocketAddress.inetSocketAddress(settings.address()))
                    .onSuccess(server -> bound.complete(server.actualPort()))
                    .onFailure(bound::completeExceptionally);
        });
        return bound;
    }

    /** Where the page is. */
    public String url() {
        return "http://" + host() + ":" + port + "/";
    }

    private String host() {
        String host = settings.address().getAddress().getHostAddress();
        return host.contains(":") ? "[" + host + "]" : host;
    }

    @Override
    public void close() {
        client.close();
        vertx.close().toCompletionStage().toCompletableFuture().join();
    }
}
