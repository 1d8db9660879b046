package io.tributary.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tributary.formats.BadInputException;
import io.tributary.job.file.SourceFile;
import io.tributary.job.host.StopSignal;
import io.tributary.job.plan.Finder;
import io.tributary.job.plan.Place;
import io.tributary.server.LookupServer;
import io.tributary.server.ServerSettings;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Checks the options and the topics, and runs a {@link LookupServer} until a signal comes. */
@Command(
        name = "serve",
        sortOptions = false,
        description = {
            "Answers look-ups over HTTP, and shows a page for them, in front of a running job.",
            "",
            "  tributary serve --bootstrap-servers localhost:9092 --queries kafka:queries --answers kafka:answers",
            ""
        })
final class ServeCommand implements Callable<Integer> {
    private static final String TOKEN_VARIABLE = "TRIBUTARY_TOKEN";
    private static final int MAX_PORT = 65_535;

    @Mixin
    KafkaOptions kafka = new KafkaOptions();

    @Option(
            names = "--queries",
            required = true,
            paramLabel = "kafka:TOPIC",
            description = "Where the job reads queries.")
    Place queries = Place.STANDARD;

    @Option(
            names = "--answers",
            required = true,
            paramLabel = "kafka:TOPIC",
            description = "Where the job writes answers.")
    Place answers = Place.STANDARD;

    @Option(names = "--ids", paramLabel = "TYPE", description = "The job's type of ids: text (the default) or int64.")
    InputOptions.IdKind ids = InputOptions.IdKind.TEXT;

    @Option(names = "--port", paramLabel = "N", description = "Default: 8080. With 0, any that is free.")
    int port = 8080;

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            description = "Where to listen. Default: 127.0.0.1. Any but loopback needs a token, or --no-token.")
    String host = "127.0.0.1";

    @Option(
            names = "--token-file",
            paramLabel = "FILE",
            description = "The bearer token that callers must send. Default: the variable " + TOKEN_VARIABLE
                    + ", if it is set.")
    @Nullable
    Path tokenFile;

    @Option(names = "--no-token", description = "Let anyone ask who can reach the address.")
    boolean noToken;

    @Option(
            names = "--timeout",
            paramLabel = "DURATION",
            description = "How long a request waits for its answers. Default: 10s.")
    Duration timeout = Duration.ofSeconds(10);

    @Option(
            names = "--max-waiting",
            paramLabel = "N",
            description = "The most requests that wait at once. Default: 1000.")
    int maxWaiting = 1000;

    @Override
    public Integer call() throws Exception {
        require(queries.isTopic() && answers.isTopic(), "--queries and --answers must be kafka:TOPIC");
        require(!queries.equals(answers), "--queries and --answers name the same topic");
        require(port >= 0 && port <= MAX_PORT, "--port is " + port + "; use 0 to " + MAX_PORT);
        require(maxWaiting > 0, "--max-waiting is " + maxWaiting + "; use 1 or more");
        require(timeout.toMillis() > 0, "--timeout must be at least 1ms");
        InetSocketAddress address = new InetSocketAddress(host, port);
        require(!address.isUnresolved(), "--host " + host + " is no address of this machine");
        String token = token();
        require(token == null || !noToken, "--no-token does not go with --token-file or " + TOKEN_VARIABLE);
        require(
                token != null || noToken || address.getAddress().isLoopbackAddress(),
                "--host " + host + " is open to the network; give a token in --token-file or " + TOKEN_VARIABLE
                        + ", or pass --no-token");
        ServerSettings settings;
        try (Finder finder = new Finder(kafka.servers, kafka.config, false)) {
            finder.sources("topics", List.of(queries, answers));
            settings = new ServerSettings(
                    finder.clientProperties(),
                    queries.topic(),
                    answers.topic(),
                    address,
                    token,
                    ids == InputOptions.IdKind.INT64,
                    timeout,
                    maxWaiting);
        }
        try (LookupServer server = LookupServer.start(settings);
                StopSignal stop = new StopSignal()) {
            System.out.println("Serving on " + server.url());
            stop.requested().get();
        }
        return 0;
    }

    /** No message shows it. */
    private @Nullable String token() {
        String token = System.getenv(TOKEN_VARIABLE);
        if (tokenFile != null) {
            try {
                token = new String(Files.readAllBytes(tokenFile), UTF_8).replaceFirst("^\uFEFF", "");
            } catch (IOException e) {
                throw SourceFile.unreadable(tokenFile.toString(), e);
            }
        }
        require(
                token == null || token.strip().matches("[!-~]{1,4096}"),
                "the token in " + (tokenFile == null ? TOKEN_VARIABLE : tokenFile)
                        + " must be one word of ASCII, and not empty");
        return token == null ? null : token.strip();
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new BadInputException(otherwise);
        }
    }
}
