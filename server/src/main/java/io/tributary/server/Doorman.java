package io.tributary.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.core.http.HttpServerRequest;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decides who may ask. */
final class Doorman {
    private static final Pattern LOOPBACK =
            Pattern.compile("(?i)(localhost\\.?|127(\\.\\d{1,3}){3}|\\[(::1|0:0:0:0:0:0:0:1)])(:\\d+)?");
    private static final String BEARER = "Bearer ";

    private final boolean onLoopback;
    private final byte @Nullable [] digest;

    Doorman(ServerSettings settings) {
        String token = settings.token();
        this.onLoopback = settings.address().getAddress().isLoopbackAddress();
        this.digest = token == null ? null : digest(token);
    }

    /** A site can point a name of its own at the loopback address, so there the name that was used must be the machine's. */
    void checkHostAndOrigin(HttpServerRequest request) {
        String host = Objects.requireNonNullElse(request.getHeader("Host"), "");
        if (onLoopback && !LOOPBACK.matcher(host).matches()) {
            throw new Refusal(Refusal.FORBIDDEN, "on the loopback address, the Host must be localhost or that address");
        }
        String origin = request.getHeader("Origin");
        if (origin != null && !origin.replaceFirst("^https?://", "").equalsIgnoreCase(host)) {
            throw new Refusal(Refusal.FORBIDDEN, "no other origin may use this server");
        }
    }

    /** Digests are of one length, so the time taken tells nothing of the token. */
    void checkCaller(HttpServerRequest request) {
        String site = request.getHeader("Sec-Fetch-Site");
        if (site != null && site.endsWith("-site")) {
            throw new Refusal(Refusal.FORBIDDEN, "no other origin may use this server");
        }
        String given = Objects.requireNonNullElse(request.getHeader("Authorization"), "");
        if (digest != null
                && !(given.regionMatches(true, 0, BEARER, 0, BEARER.length())
                        && MessageDigest.isEqual(
                                digest, digest(given.substring(BEARER.length()).strip())))) {
            request.response().putHeader("WWW-Authenticate", "Bearer");
            throw new Refusal(
                    Refusal.UNAUTHORIZED, "the token is missing or wrong; send the header Authorization: Bearer TOKEN");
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
