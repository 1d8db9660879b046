package io.tributary.server;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * Matches answers to the requests that wait for them, and bounds their number and memory.
 *
 * <p>A query's id is {@code SERVER.CALL.PLACE}: a random name of this process, the number of the request, and the query's place
 * in it. So no other server or caller has it, and an answer that comes twice or too late is dropped.
 */
final class PendingRequests {
    static final int MAX_REPLY_BYTES = 32 << 20;

    private static final long MAX_HELD_BYTES = 96 << 20;

    /** What the objects of a waiting query take, beside its text. */
    private static final int QUERY_OVERHEAD = 128;

    private final Context loop;
    private final QueryClient client;
    private final ServerSettings settings;
    private final String prefix = HexFormat.of().toHexDigits(new SecureRandom().nextLong()) + ".";
    private final Map<String, Call> calls = new HashMap<>();
    private long started;
    private long heldBytes;

    PendingRequests(Context loop, QueryClient client, ServerSettings settings) {
        this.loop = loop;
        this.client = client;
        this.settings = settings;
        client.listen(prefix, answers -> loop.runOnContext(nothing -> answers.forEach(this::deliver)));
    }

    /** Takes a request, which counts as waiting until it is closed. */
    Call open() {
        if (calls.size() >= settings.maxWaiting()) {
            throw new HttpException(
                    HttpException.TOO_MANY, settings.maxWaiting() + " requests are waiting already; try again soon");
        }
        Call call = new Call(prefix + ++started + ".");
        calls.put(call.name, call);
        return call;
    }

    private void deliver(ConsumerRecord<String, byte[]> answer) {
        int cut = answer.key().lastIndexOf('.') + 1;
        Call call = calls.get(answer.key().substring(0, cut));
        if (call != null) {
            try {
                call.take(Integer.parseInt(answer.key(), cut, answer.key().length(), 10), answer.value());
            } catch (NumberFormatException notOurs) {
                // someone else has made up a key like ours
            } catch (HttpException error) {
                call.outcome.tryFail(error);
            }
        }
    }

    /** One request, from its first byte to the last of its reply. */
    final class Call {
        private final String name;
        private final Promise<List<byte[]>> outcome = Promise.promise();

        /** The thread that writes to Kafka reads this too, and stops when it is emptied. */
        private volatile List<Question> questions = List.of();

        private byte[][] replies = {};
        private int missing;
        private long bytes;
        private long replyBytes;
        private long timer = -1;

        private Call(String name) {
            this.name = name;
        }

        /** Counts bytes that it keeps in memory. */
        void hold(long more) {
            if (heldBytes + more > MAX_HELD_BYTES) {
                throw new HttpException(
                        HttpException.TOO_MANY, "the waiting requests fill the server's memory; try again soon");
            }
            bytes += more;
            heldBytes += more;
        }

        /** The answers, in the order of the queries. */
        Future<List<byte[]>> ask(List<Question> asked) {
            if (asked.isEmpty()) {
                return Future.succeededFuture(List.of());
            }
            hold((long) QUERY_OVERHEAD * asked.size());
            questions = asked;
            replies = new byte[asked.size()][];
            missing = asked.size();
            long millis = settings.timeout().toMillis();
            timer = loop.owner()
                    .setTimer(
                            millis,
                            id -> outcome.tryFail(new HttpException(
                                    HttpException.NO_ANSWER,
                                    "no answer came within " + millis + " ms; "
                                            + (client.isReachable()
                                                    ? "the job may be down or behind"
                                                    : "Kafka cannot be reached"))));
            AtomicInteger next = new AtomicInteger();
            client.send(
                    () -> query(next.getAndIncrement()),
                    failure -> loop.runOnContext(nothing -> outcome.tryFail(new HttpException(
                            HttpException.UNAVAILABLE, "Kafka did not take the query: " + failure.getMessage()))));
            return outcome.future();
        }

        private Map.@Nullable Entry<String, byte[]> query(int place) {
            List<Question> all = questions;
            return place < all.size() ? Map.entry(name + place, all.get(place).record(name + place)) : null;
        }

        private void take(int place, byte[] answer) {
            byte[] reply = place < 0 || place >= replies.length || replies[place] != null
                    ? null
                    : questions.get(place).reply(name + place, answer);
            if (reply == null) {
                return;
            }
            replyBytes += reply.length;
            if (replyBytes > MAX_REPLY_BYTES) {
                throw new HttpException(
                        HttpException.TOO_LARGE,
                        "the answers are larger than " + (MAX_REPLY_BYTES >> 20)
                                + " MiB; send fewer queries, or lower their limits");
            }
            hold(reply.length);
            replies[place] = reply;
            if (--missing == 0) {
                outcome.tryComplete(Arrays.asList(replies));
            }
        }

        /** Lets go of all that it holds. It may be called again. */
        void close() {
            calls.remove(name);
            loop.owner().cancelTimer(timer);
            heldBytes -= bytes;
            bytes = 0;
            questions = List.of();
            replies = new byte[0][];
        }
    }
}
