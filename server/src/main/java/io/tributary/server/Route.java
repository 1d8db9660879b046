package io.tributary.server;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The server's routes. None changes the graph. */
enum Route {
    CONNECTED("GET", "/v1/connected", "src", "dst"),
    PATH("GET", "/v1/path", "src", "dst"),
    COMPONENT("GET", "/v1/component", "vertex"),
    MEMBERS("GET", "/v1/members", "vertex", Route.LIMIT),
    STATS("GET", "/v1/stats"),
    QUERIES("POST", "/v1/queries"),
    HEALTH("GET", "/healthz"),
    OPENAPI("GET", "/openapi.json"),
    PAGE("GET", "/"),
    SCRIPT("GET", "/page.js"),
    STYLE("GET", "/page.css");

    /** The one parameter that is no id, and may be left out. */
    static final String LIMIT = "limit";

    private static final Map<String, Route> BY_PATH =
            Stream.of(values()).collect(Collectors.toMap(route -> route.path, route -> route));

    final String method;
    final String path;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable
    final List<String> parameters;

    Route(String method, String path, String... parameters) {
        this.method = method;
        this.path = path;
        this.parameters = List.of(parameters);
    }

    static Route of(@Nullable String path) {
        Route route = BY_PATH.get(path);
        if (route == null) {
            throw new HttpException(HttpException.NOT_FOUND, "there is no such route; /openapi.json lists them");
        }
        return route;
    }

    /** Whether it reveals anything about the graph, and so needs the token. */
    boolean asks() {
        return path.startsWith("/v1/");
    }
}
