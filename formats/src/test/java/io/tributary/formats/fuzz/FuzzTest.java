package io.tributary.formats.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tributary.formats.testing.Avro;
import io.tributary.formats.testing.DuckDb;
import io.tributary.formats.testing.Reading;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs Jazzer on the readers, in a heap of 256 MB. {@code -Dfuzz.seconds} and {@code -Dfuzz.seed} make it a longer or another run. */
@Tag("slow")
class FuzzTest {
    private static final List<String> TEXTS = List.of(
            "src,dst,score\na,b,0.7\n\"c\\\"\",d,0.1\n",
            "a\tb\tc\td\n1\t2\t3\t4\n",
            "% sym dynamic\n1 2 -1 5\n",
            "3\n0 1\n",
            "3 2\n2\n1 3\n2\n",
            "%%MatrixMarket matrix coordinate\n2 2 1\n1 2\n",
            "p edge 2 1\ne 1 2\n",
            "<a> <p> <b> .\n<a> <p> \"x\" .\n",
            "('a', 1)\n",
            "(0, 0) (0, 1)\n",
            "+--+--+\n|src|dst|\n+--+--+\n|a|b|\n",
            "src dst\n--- ---\na   b\n",
            "k\t{\"src\":1,\"dst\":2}\n",
            "a\u0001b\n",
            "{\"nodes\":[{\"id\":\"a\"}],\"links\":[{\"source\":\"a\",\"target\":\"b\"}]}",
            "{\"op\":\"u\",\"before\":{\"id\":1,\"src\":{\"$oid\":\"a\"},\"dst\":2},\"after\":\"{\\\"id\\\":1,\\\"u\\\":NaN,\\\"mails\\\":[1]}\"}\n");

    @TempDir
    Path folder;

    @Test
    void anyInputGivesAResultOrAMessage() throws Exception {
        Path corpus = Files.createDirectory(folder.resolve("corpus"));
        seed(corpus);
        long seconds = Long.getLong("fuzz.seconds", 60);
        Path log = Path.of("target", "fuzz.log");
        Process jazzer = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx256m",
                        "-XX:+UseSerialGC",
                        "-cp",
                        System.getProperty("java.class.path"),
                        "com.code_intelligence.jazzer.Jazzer",
                        "--target_class=" + Target.class.getName(),
                        "--instrumentation_includes=io.tributary.formats.**",
                        "--reproducer_path=target",
                        "-artifact_prefix=target/",
                        "-seed=" + Long.getLong("fuzz.seed", 1),
                        "-max_total_time=" + seconds,
                        "-timeout=20",
                        "-max_len=4096",
                        corpus.toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(jazzer.waitFor(seconds + 180, TimeUnit.SECONDS)).isTrue();
            List<String> lines = Files.readAllLines(log, ISO_8859_1);
            String end = String.join("\n", lines.subList(Math.max(0, lines.size() - 60), lines.size()));
            assertThat(jazzer.exitValue()).as(end).isZero();
            assertThat(end).containsPattern("Done \\d{4,} runs");
        } finally {
            jazzer.destroyForcibly();
        }
    }

    private void seed(Path corpus) throws Exception {
        String schema = Avro.record(
                "R",
                "u=['null','string']",
                "mails={'type':'array','items':'R'}",
                "p={'type':'map','values':'double'}",
                "src='long'",
                "dst={'type':'bytes','logicalType':'decimal','precision':4,'scale':1}");
        String record = "{'u':{'string':'a'},'mails':[],'p':{'anon':1.0},'src':1,'dst':'x'}";
        String rows =
                "SELECT i src, 'v' || i % 2 dst, 'u' u, ['a', NULL] mails, MAP {'anon': 1.5} p, {'src': 1} \"after\" FROM range(20) t(i)";
        List<byte[]> files = new ArrayList<>(List.of(
                Avro.file("null", schema, List.of(record)),
                Avro.file("snappy", schema, List.of(record)),
                DuckDb.parquet(folder, rows, "COMPRESSION uncompressed"),
                DuckDb.parquet(folder, rows, "COMPRESSION lz4_raw, PARQUET_VERSION V2"),
                DuckDb.parquet(
                        folder,
                        "SELECT 'src' || i % 3 src, 'dst' || i % 5 dst FROM range(400) t(i)",
                        "COMPRESSION uncompressed"),
                DuckDb.parquet(folder, "SELECT i % 3 src, i % 5 dst FROM range(400) t(i)", "COMPRESSION uncompressed"),
                Reading.gzip(TEXTS.get(0).getBytes(UTF_8))));
        TEXTS.forEach(text -> files.add(text.getBytes(UTF_8)));
        String proto =
                "syntax=\"proto3\";enum E{A=0;}message M{string u=1;repeated sint32 mails=2;map<string,M> p=3;E src=4;google.protobuf.Int64Value dst=5;}";
        int count = 0;
        for (int options = 0; options < Target.OPTIONS.size(); options++) {
            for (byte[] file : files) {
                write(corpus.resolve("f" + count++), options, Target.FILE, file);
            }
            write(
                    corpus.resolve("f" + count++),
                    options,
                    Target.AVRO,
                    (schema + "\0" + new String(Avro.datum(schema, record), ISO_8859_1)).getBytes(ISO_8859_1));
            write(
                    corpus.resolve("f" + count++),
                    options,
                    Target.PROTOBUF,
                    (proto + "\0\0\n\1a\22\1\3*\2\10\1").getBytes(ISO_8859_1));
        }
    }

    private static void write(Path file, int options, int reader, byte[] input) throws IOException {
        Files.write(
                file,
                ByteBuffer.allocate(2 + input.length)
                        .put((byte) options)
                        .put((byte) reader)
                        .put(input)
                        .array());
    }
}
