package io.tributary.server;

/** Ends a request with an HTTP error status. The caller reads the message, as JSON. */
final class HttpException extends RuntimeException {
    static final int BAD_REQUEST = 400;
    static final int UNAUTHORIZED = 401;
    static final int FORBIDDEN = 403;
    static final int NOT_FOUND = 404;
    static final int WRONG_METHOD = 405;
    static final int TOO_LARGE = 413;
    static final int TOO_MANY = 429;
    static final int UNAVAILABLE = 503;
    static final int NO_ANSWER = 504;

    private static final long serialVersionUID = 1L;

    final int status;

    HttpException(int status, String message) {
        super(message, null, false, false);
        this.status = status;
    }

    static HttpException bad(String message) {
        return new HttpException(BAD_REQUEST, message);
    }

    String json() {
        return "{\"error\":" + Question.quote(String.valueOf(getMessage())) + "}";
    }
}
