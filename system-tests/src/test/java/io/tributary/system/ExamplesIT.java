package io.tributary.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tributary.examples.ChangingLinks;
import io.tributary.examples.FraudRings;
import io.tributary.examples.IdentityStitching;
import io.tributary.examples.KafkaLogins;
import io.tributary.examples.PlainLibrary;
import io.tributary.examples.WriteThenAsk;
import io.tributary.examples.demo.Demo;
import io.tributary.system.rig.Client;
import io.tributary.system.rig.Kafka;
import io.tributary.system.rig.Program;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExamplesIT {
    @TempDir
    Path folder;

    @Test
    void thePlainLibrary() throws Exception {
        assertThat(output(PlainLibrary.class)).containsExactly("true", "bob", "2");
    }

    @Test
    void identityStitching() throws Exception {
        assertThat(output(IdentityStitching.class))
                .containsExactly(
                        "userId:1 is [device:kiosk, device:phone, email:ada@example.org, userId:1]",
                        "userId:2 is [device:laptop, userId:2]");
    }

    @Test
    void changingLinks() throws Exception {
        assertThat(output(ChangingLinks.class)).containsExactly("{ada=ada, ben=ben, card-1=ada, card-2=ben}");
    }

    @Test
    void fraudRings() throws Exception {
        assertThat(output(FraudRings.class))
                .containsExactlyInAnyOrder(
                        "on day 7: apart",
                        "on day 30: linked since day 9",
                        "why: mule - card-9 - broker - laptop-2 - boss");
    }

    @Test
    void writeThenAsk() throws Exception {
        assertThat(output(WriteThenAsk.class)).containsExactly("connected true, complete true");
    }

    @Test
    void kafkaLogins() throws Exception {
        try (Client client = new Client();
                Program job = start(
                        KafkaLogins.class,
                        Kafka.BROKER.servers(),
                        client.prefix + "edges",
                        client.prefix + "queries")) {
            for (String user : List.of("ada", "ben")) {
                client.producer
                        .send(new ProducerRecord<>(client.prefix + "edges", user, "laptop"))
                        .get();
            }
            client.send("ada");
            await().atMost(Client.PATIENCE).until(job::out, out -> out.endsWith("\n"));
            assertThat(job.out().lines()).containsExactly("ada is one of 3, complete true");
        }
    }

    @Test
    void theDemo() throws Exception {
        assertThat(String.join("\n", output(Demo.class)))
                .containsSubsequence(
                        "\"edges\":100003",
                        "\"connected\":false",
                        "\"connected\":true",
                        "{\"vertex\":\"cookie-ada\",\"component\":\"phone\"}",
                        "\"path\":[\"app-ada\"",
                        "\"component\":\"pc\",\"size\":8",
                        "{\"vertex\":\"cookie-ada\",\"component\":\"pc\"}",
                        "\"members\":[\"pc\",\"ben@example.org\"]",
                        "{\"vertex\":\"cookie-ada\",\"component\":\"phone\"}");
    }

    @Test
    @Tag("slow")
    void theDemoThatKeepsRunningServesLookUps() throws Exception {
        // The launcher's class path, since that of these tests has ZooKeeper's older Netty.
        Path built = Kafka.ROOT.resolve("examples/target");
        String classPath = built.resolve("classes") + File.pathSeparator + Files.readString(built.resolve("classpath"));
        try (Program demo = Program.java(folder, classPath, Demo.class.getName(), "--keep-running")) {
            await().atMost(Client.PATIENCE).until(demo::out, out -> out.contains("Ctrl-C"));
            URI page = URI.create(demo.out().replaceFirst("(?s).*are linked, at (\\S+).*", "$1"));
            try (InputStream in =
                    page.resolve("/v1/path?" + page.getQuery()).toURL().openStream()) {
                assertThat(in).asString(UTF_8).contains("\"path\":[\"app-ada\"");
            }
            demo.terminate().assertEnds(143);
        }
    }

    private List<String> output(Class<?> main) throws Exception {
        try (Program program = start(main)) {
            return program.assertEnds(0).out().lines().toList();
        }
    }

    private Program start(Class<?> main, String... args) throws IOException {
        return Program.java(folder, System.getProperty("java.class.path"), main.getName(), args);
    }
}
