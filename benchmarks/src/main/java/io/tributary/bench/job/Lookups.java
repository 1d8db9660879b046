package io.tributary.bench.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tributary.bench.Interleaving;
import io.tributary.bench.Sample;
import io.tributary.bench.Table;
import io.tributary.bench.Target;
import io.tributary.examples.demo.JavaProcess;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.net.URI;
import java.net.URLConnection;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.flink.util.IOUtils;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Look-ups over HTTP beside the same queries straight on the topics, with broker, job and server on this machine. */
final class Lookups {
    private static final int BATCH = 1000;
    private static final int CALLERS = 4;
    private static final int LIMIT = 1000;

    private final Rig rig;
    private final int queries;
    private URI server = URI.create("");
    private int sent;

    /** One way to ask. */
    private interface Way {
        void ask(int count) throws Exception;
    }

    /** The median and the 99th percentile of single queries in milliseconds, and the answers a second in batches. */
    private record Round(double median, double tail, double rate) {}

    Lookups(Rig rig, int queries) {
        this.rig = rig;
        this.queries = queries;
    }

    void measure(int rounds) throws Exception {
        for (String topic : List.of("web-edges", "web-queries", "web-answers")) {
            rig.broker().createTopic(topic, 1);
        }
        String topics = " --bootstrap-servers " + rig.broker().servers()
                + " --queries kafka:web-queries --answers kafka:web-answers";
        Process serving = rig.start(Rig.tributary("serve --port 0 --timeout 20s --max-waiting " + LIMIT + topics));
        Process job = null;
        try (KafkaProducer<String, String> producer =
                        rig.broker().producer(Map.of("linger.ms", "0", "batch.size", "131072"));
                KafkaConsumer<String, String> answers = rig.broker().consumer("web-answers")) {
            server = URI.create(
                    Objects.requireNonNull(serving.inputReader().readLine()).replace("Serving on ", ""));
            overload(serving, rounds);
            producer.send(new ProducerRecord<>("web-edges", "a,b")).get();
            job = rig.start(Rig.tributary("run --edges kafka:web-edges" + topics));
            compare(rounds, count -> straight(producer, answers, count), () -> {
                answers.seekToEnd(answers.assignment());
                answers.assignment().forEach(answers::position);
            });
        } finally {
            serving.destroyForcibly().waitFor();
            if (job != null) {
                job.destroyForcibly().waitFor();
            }
        }
    }

    /** Both ways take turns, after a round that is not counted. Each has as many queries under way. */
    private void compare(int rounds, Way straight, Runnable skipOthers) throws Exception {
        overHttp(1);
        List<List<Round>> runs = Interleaving.run(List.<Way>of(straight, this::overHttp), rounds + 1, way -> {
            skipOthers.run();
            return round(way);
        });
        List<Round> topics = runs.get(0).subList(1, rounds + 1);
        List<Round> http = runs.get(1).subList(1, rounds + 1);
        Table table = new Table("Look-ups", "", Stream.of("median ms", "99th percentile ms", "thousand answers/s"));
        table.add("topics", cells(topics));
        table.add("HTTP", cells(http));
        rig.report.summary(table);
        rig.report.verdicts(
                Target.atMost("the median over HTTP over that on the topics", 1.5)
                        .judge(ratio(http, topics, Round::median)),
                Target.atMost("the same of the 99th percentile", 1.5).judge(ratio(http, topics, Round::tail)),
                Target.atLeast("answers a second in batches over those on the topics", 0.5)
                        .judge(ratio(http, topics, Round::rate)));
    }

    private Round round(Way way) throws Exception {
        double seconds = time(way, queries);
        double[] millis = new double[Math.max(100, queries / 500)];
        for (int i = 0; i < millis.length; i++) {
            millis[i] = 1000 * time(way, 1);
        }
        Arrays.sort(millis);
        return new Round(millis[millis.length / 2], millis[millis.length * 99 / 100], queries / seconds);
    }

    private static Stream<String> cells(List<Round> rounds) {
        return Stream.of(
                Sample.of(rounds, Round::median).format(1),
                Sample.of(rounds, Round::tail).format(1),
                Sample.of(rounds, Round::rate).format(1e3));
    }

    private static double ratio(List<Round> over, List<Round> under, ToDoubleFunction<Round> figure) {
        return Sample.of(over, figure).median() / Sample.of(under, figure).median();
    }

    private static double time(Way way, int count) throws Exception {
        long start = System.nanoTime();
        way.ask(count);
        return (System.nanoTime() - start) / 1e9;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // a lost record would get no answer
    private void straight(KafkaProducer<String, String> producer, KafkaConsumer<String, String> answers, int count) {
        for (int asked = 0, answered = 0; answered < count; ) {
            for (; asked < Math.min(count, answered + CALLERS * BATCH); asked++) {
                producer.send(new ProducerRecord<>("web-queries", "q" + sent++, "{\"src\":\"a\",\"dst\":\"b\"}"));
            }
            ConsumerRecords<String, String> some = answers.poll(Duration.ofMinutes(1));
            if (some.isEmpty()) {
                throw new IllegalStateException("no answer came");
            }
            some.forEach(answer -> check(answer.value(), 1));
            answered += some.count();
        }
    }

    private void overHttp(int count) throws Exception {
        if (count == 1) {
            call("v1/connected?src=a&dst=b", 1);
            return;
        }
        ExecutorService callers = Executors.newFixedThreadPool(CALLERS);
        try {
            for (Future<Integer> batch : callers.invokeAll(
                    Collections.<Callable<Integer>>nCopies(count / BATCH, () -> call("v1/queries", BATCH)))) {
                batch.get();
            }
        } finally {
            callers.shutdown();
        }
    }

    private int call(String target, int count) throws IOException {
        URLConnection connection = server.resolve(target).toURL().openConnection();
        if (count > 1) {
            connection.setDoOutput(true);
            connection
                    .getOutputStream()
                    .write(Collections.nCopies(count, "{\"src\":\"a\",\"dst\":\"b\"}")
                            .toString()
                            .getBytes(UTF_8));
        }
        try (InputStream in = connection.getInputStream()) {
            check(new String(in.readAllBytes(), UTF_8), count);
        }
        return count;
    }

    private static void check(String answers, int count) {
        int right = 0;
        for (int at = answers.indexOf("\"connected\":true");
                at >= 0;
                at = answers.indexOf("\"connected\":true", at + 1)) {
            right++;
        }
        if (right != count) {
            throw new IllegalStateException(right + " of " + count + " answers are right");
        }
    }

    /** With no job yet, every request waits. Those that were let in give up once the others have been refused. */
    private void overload(Process serving, int waves) throws Exception {
        rig.report.summary("The idle server's live heap: " + liveMegabytes(serving) + " MB");
        for (int wave = 0; wave < waves; wave++) {
            List<Socket> sockets = new ArrayList<>();
            try {
                while (sockets.size() < 10 * LIMIT) {
                    Socket socket = new Socket(server.getHost(), server.getPort());
                    sockets.add(socket);
                    socket.getOutputStream()
                            .write("GET /v1/stats HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n"
                                    .getBytes(UTF_8));
                }
                int refused = refusals(sockets);
                long heap = liveMegabytes(serving);
                rig.report.summary("Of " + sockets.size() + " requests at once, " + refused + " got 429. Live heap: "
                        + heap + " MB");
            } finally {
                IOUtils.closeAllQuietly(sockets);
            }
        }
    }

    /** Reads replies until only those that the server may keep waiting are left, or for ten seconds. */
    private static int refusals(List<Socket> sockets) throws IOException {
        long deadline = System.nanoTime() + Duration.ofSeconds(10).toNanos();
        List<Socket> waiting = sockets;
        int refused = 0;
        while (waiting.size() > LIMIT && System.nanoTime() - deadline < 0) {
            List<Socket> silent = new ArrayList<>();
            for (Socket socket : waiting) {
                InputStream reply = socket.getInputStream();
                if (reply.available() == 0) {
                    silent.add(socket);
                } else if (new String(reply.readNBytes(12), UTF_8).endsWith("429")) {
                    refused++;
                }
            }
            waiting = silent;
        }
        return refused;
    }

    private static long liveMegabytes(Process process) throws IOException {
        String jcmd = Path.of(JavaProcess.java()).resolveSibling("jcmd").toString();
        String histogram = new String(
                        new ProcessBuilder(jcmd, "" + process.pid(), "GC.class_histogram")
                                .start()
                                .getInputStream()
                                .readAllBytes(),
                        UTF_8)
                .strip();
        return Long.parseLong(histogram.substring(histogram.lastIndexOf(' ') + 1)) / 1_000_000;
    }
}
