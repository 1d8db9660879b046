package io.tributary.system.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.tributary.examples.demo.JavaProcess;
import io.tributary.system.rig.Client;
import io.tributary.system.rig.Kafka;
import io.tributary.system.rig.Program;
import io.tributary.system.rig.RestApi;
import io.tributary.system.server.Server;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What scripts, dashboards and consumers may rely on: options, exit statuses, metric names and messages. Add to it, but
 * never change it: with {@code -Dtributary.jar} it must pass on the last release too.
 */
class ContractIT {
    @TempDir
    Path folder;

    @Test
    void everyOptionOfRunIsTaken() throws Exception {
        Files.writeString(folder.resolve("edges.csv"), "t;from;to\n1;1;2\n2;2;3\n3;3;8\n4;3;9\n");
        Files.writeString(folder.resolve("queries.jsonl"), "{\"src\":1,\"dst\":3,\"at\":5}\n");
        Files.writeString(folder.resolve("blocked.txt"), "9\n");
        Files.writeString(folder.resolve("kafka.properties"), "client.id=contract\n");
        Program.local(folder, """
                        run --edges edges.csv --queries queries.jsonl --bounded --ids int64 --columns from,to,t --header
                        --separator ; --encoding UTF-8 --time-unit s --block-id 8 --block-ids blocked.txt --skip-lost-edges
                        --answers answers.jsonl --merges merges.jsonl --components components.csv --report report.html
                        --rejects rejects.jsonl --exactly-once --consistency event-time --lateness 1h --quiet-timeout 5min
                        --max-waiting 10 --paths --batch-size 100 --batch-time 200ms --algorithm simple --threads 2
                        --parallelism 2 --bootstrap-servers %s --kafka-config kafka.properties --state-dir state
                        --checkpoint-interval 1s -D pipeline.object-reuse=false --verbose
                        """.formatted(Kafka.BROKER.servers()).replace('\n', ' '))
                .assertEnds(0);

        assertThat(folder.resolve("answers.jsonl"))
                .hasContent(
                        json("{'op':'connected','src':1,'dst':3,'at':5,'connected':true,'since':2,'complete':true}"));
        assertThat(Files.readAllLines(folder.resolve("components.csv")))
                .containsExactlyInAnyOrder("vertex,component,size", "1,1,3", "2,1,3", "3,1,3");
        assertThat(Files.readAllLines(folder.resolve("merges.jsonl"))).hasSize(2);
        assertThat(Files.readAllLines(folder.resolve("rejects.jsonl"))).hasSize(2);
        assertThat(folder.resolve("report.html")).isNotEmptyFile();
    }

    @Test
    void theOptionsThatChooseRows() throws Exception {
        Files.writeString(folder.resolve("scored.csv"), """
                src,dst,score,gap,kind
                #a,b,0.9,1,x
                b,c,0.1,1,x
                b,d,0.9,9,y
                b,e,0.9,1,z
                """);
        assertPrints(
                "run --edges scored.csv --no-comments --at-least score=0.5 --at-most gap=5 --only kind=x,y --components -",
                "vertex,component,size\n'#a',b,2\nb,b,2\nc,c,1\nd,d,1\ne,e,1");
    }

    @Test
    void theOptionsOfChangesAndTheirAssignments() throws Exception {
        Files.writeString(folder.resolve("rows.csv"), """
                row,what,src,dst,seen
                r1,insert,a,b,1000
                r2,insert,c,d,9000
                r2,delete,,,9000
                r3,insert,e,f,9000
                """);
        assertPrints(
                "run --edges rows.csv --deletions --edge-key row --op-column what --time-column seen --window 5s"
                        + " --max-future 1d --batch-size 1 --assignments -",
                """
                {'vertex':'a','component':'a'}
                {'vertex':'b','component':'a'}
                {'vertex':'a','component':null}
                {'vertex':'b','component':null}
                {'vertex':'c','component':'c'}
                {'vertex':'d','component':'c'}
                {'vertex':'c','component':null}
                {'vertex':'d','component':null}
                {'vertex':'e','component':'e'}
                {'vertex':'f','component':'e'}
                """);
    }

    @Test
    void theOptionsOfIdentitiesAndTheirMessages() throws Exception {
        Files.writeString(folder.resolve("logins.csv"), "user,device\nann,Kiosk\nben,kiosk\nann,phone\nann,tv\n");
        Files.writeString(folder.resolve("asked.jsonl"), json("""
                {'vertex':'device:KIOSK'}
                {'op':'members','vertex':'user:ann'}
                {'op':'members','vertex':'user:ann','limit':1}
                {'op':'members','vertex':'user:nobody'}
                """));
        assertPrints(
                "run --edges logins.csv --link user,device --lower-case device --limit user=1 --max-size 3"
                        + " --queries asked.jsonl --rejects rejects.jsonl",
                """
                {'op':'component','vertex':'device:KIOSK','known':true,'component':'user:ann','size':3,'types':{'user':1,'device':2},'complete':true}
                {'op':'members','vertex':'user:ann','known':true,'component':'user:ann','size':3,'members':['user:ann','device:kiosk','device:phone'],'complete':true}
                {'op':'members','vertex':'user:ann','known':true,'component':'user:ann','size':3,'members':['user:ann'],'truncated':true,'complete':true}
                {'op':'members','vertex':'user:nobody','known':false,'component':'user:nobody','size':1,'members':['user:nobody'],'complete':true}
                """);
        assertThat(folder.resolve("rejects.jsonl")).hasContent(json("""
                {'source':'graph','position':'','reason':'joining the components user:ben and user:ann would break the limit user=1','record':'{\\'src\\':\\'user:ben\\',\\'dst\\':\\'device:kiosk\\'}','limit':'user=1','components':['user:ben','user:ann']}
                {'source':'graph','position':'','reason':'joining the components user:ann and device:tv would break the limit max-size=3','record':'{\\'src\\':\\'user:ann\\',\\'dst\\':\\'device:tv\\'}','limit':'max-size=3','components':['user:ann','device:tv']}
                """));
    }

    private void assertPrints(String command, String lines) throws Exception {
        assertThat(Program.local(folder, command).assertEnds(0).out().lines())
                .containsExactlyInAnyOrderElementsOf(json(lines).lines().toList());
    }

    @Test
    void everyValueOfAnOptionIsTaken() throws Exception {
        // The file is looked for only after every value has been taken.
        for (String values : List.of(
                "--ids text --time-unit ms --consistency complete --algorithm tuned --no-header --separator tab",
                "--consistency latest --algorithm work-efficient --lateness 0 --batch-time 1m --quiet-timeout 7d",
                "--algorithm simple-uncompressed --separator space",
                "--deletions --edge-key a.b --window 2h --max-future 30d --op-column 3 --columns a+b,c",
                "--link 1,user=a.b,tag=* --limit user=1 --limit tag=9 --lower-case user --lower-case tag")) {
            Program.local(folder, "run --edges absent.csv " + values).assertFails(2, "absent.csv: no such file");
        }
        for (String shape : List.of("random", "grid", "local", "rmat")) {
            assertThat(Program.local(folder, "generate " + shape + " --vertices 64 --edges 5 --seed 3")
                            .assertEnds(0)
                            .out()
                            .lines())
                    .hasSize(5)
                    .allMatch(line -> line.matches("\\d+,\\d+"));
        }
    }

    @Test
    void exitStatuses() throws Exception {
        assertThat(Program.local(folder, "--version").assertEnds(0).out()).startsWith("tributary ");
        assertThat(Program.local(folder, "run --help").assertEnds(0).out()).contains("--edges");
        Program.local(folder, "run --edges edges.csv --no-such-option").assertFails(2, "--no-such-option");
        Files.writeString(folder.resolve("edges.csv"), "1,2\n3,\n");
        Program.local(folder, "run --edges edges.csv").assertFails(2, "edges.csv:2: dst is empty");
        Kafka.saslConfig(folder, "password=\"wrong\"");
        Program.local(
                        folder,
                        "run --edges kafka:edges --kafka-config kafka.properties --bootstrap-servers "
                                + Kafka.SASL_SERVERS)
                .assertFails(1, "tributary: ");
    }

    @Test
    void messagesOnTopics() throws Exception {
        try (Client client = new Client()) {
            Kafka.BROKER.createTopic(client.prefix + "components", 1);
            for (String edge : List.of("ann,bo", json("{'vertex':'é'}"), "ann,", "ann,junk")) {
                client.write(0, edge);
            }
            for (String query : List.of(
                    "ann,bo",
                    "{'id':'own','src':'ann','dst':7}",
                    "{'op':'component','vertex':'ann'}",
                    "{'op':'component','vertex':'nobody'}",
                    "{'op':'stats'}",
                    "{'op':'path','src':'ann','dst':'bo'}",
                    "{'op':'path','src':'ann','dst':'é'}")) {
                client.send(json(query));
            }
            client.producer.send(new ProducerRecord<>(client.prefix + "queries", 0, null, "bo,bo"));
            client.producer.flush();
            Program.local(
                            folder,
                            client.command("--bounded --paths --block-id junk --components kafka:" + client.prefix
                                    + "components"))
                    .assertEnds(0);

            assertMessages(client, "answers", """
                    q0 {'id':'q0','op':'connected','src':'ann','dst':'bo','connected':true,'complete':true}
                    own {'id':'own','op':'connected','src':'ann','dst':'7','connected':false,'complete':true}
                    q2 {'id':'q2','op':'component','vertex':'ann','known':true,'component':'bo','size':2,'complete':true}
                    q3 {'id':'q3','op':'component','vertex':'nobody','known':false,'component':'nobody','size':1,'complete':true}
                    q4 {'id':'q4','op':'stats','vertices':3,'edges':1,'components':2,'largest':2,'complete':true}
                    q5 {'id':'q5','op':'path','src':'ann','dst':'bo','connected':true,'path':['ann','bo'],'complete':true}
                    q6 {'id':'q6','op':'path','src':'ann','dst':'é','connected':false,'path':[],'complete':true}
                    null {'op':'connected','src':'bo','dst':'bo','connected':true,'complete':true}
                    """);
            assertMessages(client, "merges", "ann {'from':'ann','into':'bo','fromSize':1,'size':2}");
            assertMessages(client, "components", """
                    ann {'vertex':'ann','component':'bo','size':2}
                    bo {'vertex':'bo','component':'bo','size':2}
                    é {'vertex':'é','component':'é','size':1}
                    """);
            assertMessages(client, "rejects", """
                    null {'source':'kafka:%1$sedges','position':'0@2','reason':'dst is empty','record':'ann,'}
                    null {'source':'kafka:%1$sedges','position':'0@3','reason':'the id \\'junk\\' is blocked','record':'ann,junk'}
                    """.formatted(client.prefix));
        }
    }

    @Test
    void metricNamesAndTheMessagesOfALiveRunUnderEventTime() throws Exception {
        RestApi flink = new RestApi(JavaProcess.freePort());
        try (Client client = new Client();
                Program job = Program.local(
                        folder,
                        client.command("--ids int64 --consistency event-time -Drest.bind-port=" + flink.port()))) {
            client.write(0, json("{'src':1,'dst':2,'time':10}"));
            client.write(0, json("{'src':3,'dst':3,'time':99}"));
            client.send(json("{'src':1,'dst':2,'at':20}"));
            client.send(json("{'op':'path','src':1,'dst':2}"));
            client.send(json("{'src':1}"));
            assertMessages(client, "answers", """
                    q0 {'id':'q0','op':'connected','src':1,'dst':2,'at':20,'connected':true,'since':10,'complete':true}
                    q1 {'id':'q1','error':'paths are not kept; start the job with --paths, or the builder with paths()'}
                    q2 {'id':'q2','error':'cannot tell the two ends among the fields [\\'src\\']; call them src and dst'}
                    """);
            assertMessages(client, "merges", "2 {'from':2,'into':1,'fromSize':1,'size':2}");

            String source = "Source__kafka_" + client.prefix + "edges.";
            await().atMost(Client.PATIENCE)
                    .untilAsserted(() -> assertThat(flink.metricNames())
                            .contains(
                                    source + "tributary.rejects",
                                    source + "tributary.blockedEdges",
                                    source + "pendingRecords")
                            .contains("graph_sequence.tributary.lateEdges", "graph_sequence.tributary.heldEdges")
                            .containsAll(List.of(
                                            "edges",
                                            "vertices",
                                            "components",
                                            "largestComponent",
                                            "bytesHeld",
                                            "minibatchSize",
                                            "minibatchMicros",
                                            "queries",
                                            "incompleteAnswers",
                                            "waitingQueries",
                                            "longestWaitMillis",
                                            "checkpointPauseMillis")
                                    .stream()
                                    .map("graph_connectivity.tributary."::concat)
                                    .toList()));
        }
    }

    @Test
    void metricNamesOfAFile() throws Exception {
        // Rejects that nobody reads hold the source back, so that it is still there to be asked.
        Files.writeString(folder.resolve("edges.csv"), "src,dst\n" + "1,2\n3,\n".repeat(500_000));
        new Program(folder, new ProcessBuilder("mkfifo", "unread")).assertEnds(0);
        RestApi flink = new RestApi(JavaProcess.freePort());
        try (Program job =
                Program.local(folder, "run --edges edges.csv --rejects unread -Drest.bind-port=" + flink.port())) {
            await().atMost(Client.PATIENCE)
                    .ignoreExceptions()
                    .untilAsserted(() -> assertThat(flink.metricNames())
                            .contains("Source__edges_csv.tributary.bytesRead", "Source__edges_csv.tributary.rejects"));
        }
    }

    @Test
    @Tag("slow")
    void messagesMetricNamesAndLookUpsOfAChangingGraph() throws Exception {
        Files.writeString(folder.resolve("token"), "sesame\n");
        Files.writeString(folder.resolve("kafka.properties"), "client.id=contract\n");
        RestApi flink = new RestApi(JavaProcess.freePort());
        try (Client client = new Client();
                Program job = Program.local(
                        folder,
                        client.assigning(
                                "--edge-key @key --max-size 9 --exactly-once --state-dir state -Drest.bind-port="
                                        + flink.port()));
                Server server = new Server(
                        folder,
                        client,
                        "--ids text --host 127.0.0.1 --token-file token --timeout 80s --max-waiting 20 --kafka-config kafka.properties")) {
            client.sendAt(0, 1, "k1", "a,b");
            client.sendAt(0, 2, "k2", "c,d");
            client.awaitTable(Map.of("a", "a", "b", "a", "c", "c", "d", "c"));
            client.sendAt(0, 3, "k2", null);
            client.sendAt(0, 4, null, json("{'op':'block','vertex':'junk'}"));
            client.sendAt(0, 5, "k3", "a,junk");
            assertMessages(client, "assignments", """
                    a {'vertex':'a','component':'a'}
                    b {'vertex':'b','component':'a'}
                    c {'vertex':'c','component':'c'}
                    d {'vertex':'d','component':'c'}
                    c null
                    d null
                    """);
            assertMessages(
                    client,
                    "rejects",
                    "null {'source':'graph','position':'','reason':'the id junk is blocked','record':'{\\'src\\':\\'a\\',\\'dst\\':\\'junk\\'}'}");

            String[] token = {"Authorization", "Bearer sesame"};
            for (String exchange : json("""
                    v1/connected?src=a&dst=b {'op':'connected','src':'a','dst':'b','connected':true,'complete':true}
                    v1/path?src=a&dst=b {'op':'path','src':'a','dst':'b','connected':true,'path':['a','b'],'complete':true}
                    v1/component?vertex=b {'op':'component','vertex':'b','known':true,'component':'a','size':2,'complete':true}
                    v1/members?vertex=b&limit=2 {'op':'members','vertex':'b','known':true,'component':'a','size':2,'members':['a','b'],'complete':true}
                    v1/stats {'op':'stats','vertices':2,'edges':1,'components':1,'largest':2,'complete':true}
                    healthz {'status':'ok'}
                    """).lines().toList()) {
                String[] parts = exchange.split(" ");
                assertThat(server.send(parts[0], null, token).get().body()).isEqualTo(parts[1]);
            }
            assertThat(server.send("v1/queries", json("[{'id':7,'src':'a','dst':'c'}]"), token)
                            .get()
                            .body())
                    .isEqualTo(
                            json("[{'id':7,'op':'connected','src':'a','dst':'c','connected':false,'complete':true}]"));
            assertThat(Stream.of("", "?vertex=a", "?src=a&dst=b", "page.js", "page.css", "openapi.json")
                            .map(server::status))
                    .containsOnly(200);
            assertThat(server.status("v1/stats")).isEqualTo(401);

            awaitMetrics(
                    flink,
                    "graph_connectivity",
                    "liveEdges deletions absentDeletions expiredEdges splits recomputations blockedEdges limit.max-size.refusedEdges");
            flink.awaitMetrics("lostTransactions");
        }
    }

    @Test
    @Tag("slow")
    void theOptionsAndMetricNamesOfShards() throws Exception {
        RestApi flink = new RestApi(JavaProcess.freePort());
        try (Client client = new Client();
                Program job = Program.local(
                        folder, client.command("--shards 2 --shard-size 100 -Drest.bind-port=" + flink.port()));
                Server server = new Server(folder, client, "--ids int64 --no-token")) {
            for (String shard : List.of("graph_connectivity", "graph_shard-2")) {
                awaitMetrics(flink, shard, "chainFill shardVertices bytesHeld checkpointPauseMillis");
            }
            awaitMetrics(flink, "graph_results", "edges vertices components largestComponent");
            assertThat(server.status("v1/component?vertex=ann")).isEqualTo(400);
        }
    }

    private static void awaitMetrics(RestApi flink, String operator, String names) {
        await().atMost(Client.PATIENCE)
                .ignoreExceptions()
                .untilAsserted(() -> assertThat(flink.metricNames())
                        .containsAll(Stream.of(names.split(" "))
                                .map((operator + ".tributary.")::concat)
                                .toList()));
    }

    private static void assertMessages(Client client, String role, String expected) {
        List<String> messages = json(expected).lines().toList();
        assertThat(client.messages(role, messages.size())).containsExactlyInAnyOrderElementsOf(messages);
    }

    private static String json(String withApostrophes) {
        return withApostrophes.replace('\'', '"');
    }
}
