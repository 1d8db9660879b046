package io.tributary.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.core.http.HttpServerRequest;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Checks a request's host, origin and token. */
final class AccessControl {
    private static final Pattern LOOPBACK =
            Pattern.compile("(?i)(localhost\\.?|127(\\.\\d{1,3}){3}|\\[(::1|0:0:0:0:0:0:0:1)])(:\\d+)?");
    private static final String BEARER = "Bearer ";

    private final boolean onLoopback;
    private final byte @Nullable [] digest;

    AccessControl(ServerSettings settings) {
        String token = settings.token();
        this.onLoopback = settings.address().getAddress().isLoopbackAddress();
        this.digest = token == null ? null : digest(token);
    }

    /** Guards against DNS rebinding: a server on the loopback address accepts only a Host that names that address. */
    void checkHostAndOrigin(HttpServerRequest request) {
        String host = Objects.requireNonNullElse(request.getHeader("Host"), "");
        if (onLoopback && !LOOPBACK.matcher(host).matches()) {
            throw new HttpException(
                    HttpException.FORBIDDEN, "on the loopback address, the Host must be localhost or that address");
        }
        String origin = request.getHeader("Origin");
        if (origin != null && !origin.replaceFirst("^https?://", "").equalsIgnoreCase(host)) {
            throw new HttpException(HttpException.FORBIDDEN, "no other origin may use this server");
        }
    }

    /** Refuses other sites and wrong tokens. It compares digests, so that the time taken reveals nothing of the token. */
    void checkCaller(HttpServerRequest request) {
        String site = request.getHeader("Sec-Fetch-Site");
        if (site != null && site.endsWith("-site")) {
            throw new HttpException(HttpException.FORBIDDEN, "no other origin may use this server");
        }
        String given = Objects.requireNonNullElse(request.getHeader("Authorization"), "");
        if (digest != null
                && !(given.regionMatches(true, 0, BEARER, 0, BEARER.length())
                        && MessageDigest.isEqual(
                                digest, digest(given.substring(BEARER.length()).strip())))) {
            request.response().putHeader("WWW-Authenticate", "Bearer");
            throw new HttpException(
                    HttpException.UNAUTHORIZED,
                    "the token is missing or wrong; send the header Authorization: Bearer TOKEN");
        }
    }

    private static byte[] digest(String token) {
        try {
            return MessageDigest.getInstance("SHA-256").digest(token.getBytes(UTF_8));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JVM has SHA-256", e);
        }
    }
}
