package io.tributary.examples.demo;

import io.tributary.job.Tributary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.apache.flink.util.FileUtils;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Starts a broker and the job, tells the {@link Story}, and cleans up. */
@Command(
        name = "tributary demo",
        description = "Runs Kafka and Flink on this machine, streams an identity graph through them and asks about it.")
public final class Demo implements Callable<Integer> {
    @Option(
            names = "--keep-running",
            description = "Leave it all up, with the look-up server and Flink's web UI, until Ctrl-C.")
    boolean keepRunning;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    private final Deque<AutoCloseable> started = new ConcurrentLinkedDeque<>();

    /** Runs the demo. */
    public static void main(String[] args) {
        System.exit(new CommandLine(new Demo()).execute(args));
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Runtime.getRuntime().addShutdownHook(new Thread(this::cleanUp));
        Path directory = Files.createTempDirectory("tributary-demo-");
        started.push(() -> FileUtils.deleteDirectory(directory.toFile()));

        System.err.println("Starting a Kafka broker ...");
        LocalBroker broker = new LocalBroker(directory.resolve("kafka"), JavaProcess.LIGHT);
        started.push(broker);
        for (String topic : List.of("edges", "queries", "answers", "assignments")) {
            broker.createTopic(topic, topic.equals("edges") ? 3 : 1);
        }

        String command = "run --bootstrap-servers " + broker.servers()
                + " --edges kafka:edges --queries kafka:queries --answers kafka:answers --assignments kafka:assignments --deletions";
        System.err.println("Starting Flink: tributary " + command);
        int webPort = JavaProcess.freePort();
        List<String> options = new ArrayList<>(JavaProcess.LIGHT);
        options.add("-Djava.io.tmpdir=" + directory);
        JavaProcess job = new JavaProcess(
                options,
                Tributary.class.getName(),
                List.of((command + " -Drest.bind-port=" + webPort).split(" ")),
                directory.resolve("job.log"));
        started.push(job);

        try (Story story = new Story(broker, job)) {
            story.tell();
        }
        if (!keepRunning) {
            return 0;
        }
        System.out.println("\nLook up an id, or see why two are linked, at " + serve(broker, options, directory)
                + "?src=app-ada&dst=cookie-ada");
        invite(broker.servers(), webPort);
        int status = job.process().waitFor();
        System.err.print(job.log());
        return status;
    }

    /** Starts the look-up server, and returns its address once it is ready. */
    private String serve(LocalBroker broker, List<String> options, Path directory)
            throws IOException, InterruptedException {
        String command = "serve --bootstrap-servers " + broker.servers()
                + " --queries kafka:queries --answers kafka:answers --port 0";
        JavaProcess server = new JavaProcess(
                options, Tributary.class.getName(), List.of(command.split(" ")), directory.resolve("server.log"));
        started.push(server);
        return server.waitForLine("Serving on ");
    }

    private static void invite(String servers, int webPort) {
        System.out.print("""

                Flink's web UI is at http://127.0.0.1:PORT. Send records of your own, for example with kcat:
                  echo 'me,you' | kcat -P -b SERVERS -t edges
                  echo '{"id":"mine","src":"you","dst":"me"}' | kcat -P -b SERVERS -t queries
                  kcat -C -b SERVERS -t answers
                Ctrl-C stops it all.
                """.replace("SERVERS", servers).replace("PORT", Integer.toString(webPort)));
    }

    private void cleanUp() {
        for (AutoCloseable part : started) {
            try {
                part.close();
            } catch (Exception e) {
                System.err.println("Could not clean up: " + e);
            }
        }
    }
}
