package io.tributary.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.core.Handler;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Routes each HTTP request, and writes its reply. */
final class RequestHandler implements Handler<HttpServerRequest> {
    static final int MAX_BODY_BYTES = 4 << 20;

    private static final Logger LOG = LoggerFactory.getLogger(RequestHandler.class);
    private static final int OK = 200;
    private static final String JSON = "application/json";
    private static final byte[] ERROR = "{\"error\":".getBytes(UTF_8);
    private static final Map<String, String> HEADERS = Map.of(
            "Content-Security-Policy",
            "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:; form-action 'self'; base-uri 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'",
            "X-Content-Type-Options",
            "nosniff",
            "Referrer-Policy",
            "no-referrer",
            "Cache-Control",
            "no-store");

    private final ServerSettings settings;
    private final QueryClient client;
    private final PendingRequests pending;
    private final Deadlines deadlines;
    private final AccessControl access;
    private final Map<String, Buffer> files = new HashMap<>();
    private final Map<HttpServerRequest, PendingRequests.Call> open = new HashMap<>();

    RequestHandler(ServerSettings settings, QueryClient client, PendingRequests pending, Deadlines deadlines) {
        this.settings = settings;
        this.client = client;
        this.pending = pending;
        this.deadlines = deadlines;
        this.access = new AccessControl(settings);
    }

    @Override
    public void handle(HttpServerRequest request) {
        if (request.response().writeQueueFull()) { // the client sends more requests without reading its replies
            Deadlines.drop(request.connection());
            return;
        }
        deadlines.allow(request.connection(), Deadlines.STEP);
        guarded(request, () -> route(request));
    }

    private void route(HttpServerRequest request) {
        access.checkHostAndOrigin(request);
        Route route = Route.of(request.path());
        if (route.asks()) {
            access.checkCaller(request);
        }
        if (!request.method().name().replace("HEAD", "GET").equals(route.method)) {
            request.response().putHeader("Allow", route.method);
            throw new HttpException(HttpException.WRONG_METHOD, route.path + " takes " + route.method);
        }
        switch (route) {
            case PAGE -> sendFile(request, "page.html", "text/html");
            case SCRIPT -> sendFile(request, "page.js", "text/javascript");
            case STYLE -> sendFile(request, "page.css", "text/css");
            case OPENAPI -> sendFile(request, "openapi.json", JSON);
            case HEALTH -> sendHealth(request);
            case QUERIES -> askAll(request);
            default ->
                askOne(request, Question.of(route, Parameters.of(request.query(), route), settings.numericIds()));
        }
    }

    /** Refuses a request that is not valid HTTP, or whose URL or headers are too long. */
    void handleInvalid(HttpServerRequest request) {
        request.response().putHeader("Connection", "close");
        HttpException error = HttpException.bad("the request is not valid HTTP, or its URL or headers are too long");
        send(request, error.status, JSON, Buffer.buffer(error.json()));
        request.connection().close();
    }

    private void sendHealth(HttpServerRequest request) {
        if (!client.isReachable()) {
            throw new HttpException(HttpException.UNAVAILABLE, "Kafka cannot be reached");
        }
        send(request, OK, JSON, Buffer.buffer("{\"status\":\"ok\"}"));
    }

    private void askOne(HttpServerRequest request, Question question) {
        ask(request, open(request), List.of(question), answers -> {
            byte[] answer = answers.get(0);
            boolean error = Arrays.mismatch(answer, ERROR) == ERROR.length;
            send(request, error ? HttpException.BAD_REQUEST : OK, JSON, Buffer.buffer(answer));
        });
    }

    private void askAll(HttpServerRequest request) {
        Parameters.of(request.query(), Route.QUERIES);
        String length = request.getHeader("Content-Length");
        checkBody(length == null ? 0 : Long.parseLong(length));
        PendingRequests.Call call = open(request);
        if ("100-continue".equalsIgnoreCase(request.getHeader("Expect"))) {
            request.response().writeContinue();
        }
        Buffer body = Buffer.buffer();
        request.handler(chunk -> guarded(request, () -> {
            checkBody((long) body.length() + chunk.length());
            call.hold(2L * chunk.length()); // and as much again for its queries
            body.appendBuffer(chunk);
        }));
        request.endHandler(end -> guarded(
                request,
                () -> ask(request, call, Question.allOf(body.getBytes()), answers -> {
                    int bytes = answers.stream()
                            .mapToInt(answer -> answer.length + 1)
                            .sum();
                    Buffer array = Buffer.buffer(bytes + 2).appendString("[");
                    answers.forEach(answer ->
                            array.appendString(array.length() > 1 ? "," : "").appendBytes(answer));
                    send(request, OK, JSON, array.appendString("]"));
                })));
    }

    private static void checkBody(long bytes) {
        if (bytes > MAX_BODY_BYTES) {
            throw new HttpException(HttpException.TOO_LARGE, "a body has at most " + (MAX_BODY_BYTES >> 20) + " MiB");
        }
    }

    /** Registers a request, which is released when its reply has been sent or its client disconnects. */
    private PendingRequests.Call open(HttpServerRequest request) {
        PendingRequests.Call call = pending.open();
        open.put(request, call);
        request.response().closeHandler(closed -> release(request));
        return call;
    }

    private void release(HttpServerRequest request) {
        PendingRequests.Call call = open.remove(request);
        if (call != null) {
            call.close();
        }
    }

    private void ask(
            HttpServerRequest request,
            PendingRequests.Call call,
            List<Question> questions,
            Consumer<List<byte[]>> reply) {
        deadlines.allow(request.connection(), settings.timeout().plus(Deadlines.STEP));
        call.ask(questions).onSuccess(reply::accept).onFailure(failure -> refuse(request, failure));
    }

    private void guarded(HttpServerRequest request, Runnable step) {
        try {
            step.run();
        } catch (RuntimeException e) {
            refuse(request, e);
        }
    }

    /** What is left of a body is read and dropped, so that the client gets to read the reply. */
    private void refuse(HttpServerRequest request, Throwable failure) {
        HttpException error;
        if (failure instanceof HttpException known) {
            error = known;
        } else {
            LOG.error("A request failed", failure);
            error = new HttpException(500, "the server has a fault; see its log");
        }
        if (!request.isEnded()) {
            request.handler(null).endHandler(null);
        }
        if (error.status == HttpException.TOO_MANY) {
            request.response().putHeader("Retry-After", "1");
        }
        release(request);
        send(request, error.status, JSON, Buffer.buffer(error.json()));
    }

    private void sendFile(HttpServerRequest request, String name, String type) {
        send(request, OK, type, files.computeIfAbsent(name, RequestHandler::resource));
    }

    private static Buffer resource(String name) {
        try (InputStream in = Objects.requireNonNull(RequestHandler.class.getResourceAsStream(name))) {
            return Buffer.buffer(in.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void send(HttpServerRequest request, int status, String type, Buffer body) {
        HttpServerResponse response = request.response();
        if (response.closed() || response.ended()) {
            return;
        }
        deadlines.allow(request.connection(), Deadlines.KEEP_ALIVE);
        response.headers().addAll(HEADERS).add("Content-Type", type.equals(JSON) ? type : type + "; charset=utf-8");
        response.setStatusCode(status).end(body).onComplete(written -> release(request));
    }
}
