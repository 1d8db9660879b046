package io.tributary.formats.registry;

import static io.tributary.formats.testing.LocalRegistry.framed;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import com.google.protobuf.CodedOutputStream;
import io.tributary.flink.Query;
import io.tributary.formats.BadInputException;
import io.tributary.formats.testing.Avro;
import io.tributary.formats.testing.LocalRegistry;
import io.tributary.formats.testing.Reading;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Properties;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RegistryTest {
    private static final String PAIR = Avro.record("Pair", "src='string'", "dst='long'");
    private static final byte[] EDGE = Avro.datum(PAIR, "{'src':'a','dst':7}");

    private LocalRegistry server;

    @BeforeEach
    void start() throws IOException {
        server = new LocalRegistry();
    }

    @AfterEach
    void stop() {
        server.close();
    }

    private Reading reading(String options) {
        return Reading.with(options).through(server.connect());
    }

    @Test
    void eachRecordIsReadByTheSchemaThatWroteIt() {
        String later = Avro.record("Pair", "note=['null','string']", "dst='string'", "src='int'");
        Reading reading = reading("")
                .edgeRecord(framed(server.add("AVRO", PAIR), EDGE))
                .edgeRecord(framed(server.add("AVRO", later), Avro.datum(later, "{'note':null,'dst':'x','src':1}")))
                .edgeRecord(framed(
                        server.add("JSON", "{}"),
                        Reading.json("{'src':2,'dst':3}").getBytes(UTF_8)))
                .edgeRecords("4,5");
        assertThat(reading.clean()).containsExactly("a~7", "1~x", "2~3", "4~5");
        assertThat(reading("").queryRecord(null, framed(1, EDGE)).clean())
                .containsExactly(Query.connected("a", "7").toString());
    }

    @Test
    void debeziumsEnvelopesKeysAndTombstonesAreChanges() {
        String row = Avro.record("Row", "id='int'", "src=['null','string']", "dst=['null','string']");
        int id = server.add(
                "AVRO",
                Avro.record("Envelope", "before=['null','Row']", "after=['null','Row']", "op='string'"),
                server.add("AVRO", row));
        String whole = Avro.record("Envelope", "before=['null'," + row + "]", "after=['null','Row']", "op='string'");
        String ab = "{'Row':{'id':1,'src':{'string':'a'},'dst':{'string':'b'}}}";
        byte[] update = framed(
                id, Avro.datum(whole, "{'op':'u','before':" + ab + ",'after':" + ab.replace("'b'", "'c'") + "}"));
        byte[] delete = framed(
                id, Avro.datum(whole, "{'op':'d','before':{'Row':{'id':1,'src':null,'dst':null}},'after':null}"));
        String first = Avro.record("Key", "id='int'");
        String second = Avro.record("Key", "id='long'", "region=['null','string']");
        byte[] key = framed(server.add("AVRO", first), Avro.datum(first, "{'id':1}"));
        byte[] evolved = framed(server.add("AVRO", second), Avro.datum(second, "{'id':1,'region':null}"));

        assertThat(reading("--deletions").binaryRecord(key, update).clean()).containsExactly("DELETE a~b", "a~c");
        assertThat(reading("--deletions").binaryRecord(key, delete).reason()).contains("--edge-key");
        assertThat(reading("").binaryRecord(key, update).reason()).contains("--deletions");
        assertThat(reading("--edge-key id")
                        .binaryRecord(key, update)
                        .binaryRecord(key, delete)
                        .binaryRecord(evolved, null)
                        .clean())
                .containsExactly("a~c #1", "DELETE #1", "DELETE #1");
        assertThat(reading("--edge-key @key")
                        .binaryRecord(key, update)
                        .binaryRecord(evolved, null)
                        .clean())
                .containsExactly("a~c #{\"id\":1}", "DELETE #{\"id\":1}");
    }

    @Test
    void protobufHasImportsDefaultsWrappersAndMessageIndexes() throws IOException {
        int common = server.add(
                "PROTOBUF", "syntax = 'proto3'; package acme.common; message Card { string no = 1; fixed64 bin = 2; }");
        int id = server.add("PROTOBUF", """
                syntax = 'proto3'; package acme;
                import 'common.proto'; import 'google/protobuf/wrappers.proto'; import 'google/protobuf/timestamp.proto';
                message Pair { sint64 src = 1; uint64 dst = 2; }
                enum Op { INSERT = 0; DELETE = 1; }
                message Outer {
                  message Event {
                    int32 user = 1; repeated common.Card cards = 2; google.protobuf.StringValue mail = 3; repeated TagsEntry tags = 4;
                    message TagsEntry { option map_entry = true; string key = 1; string value = 2; }
                    repeated int64 devices = 5; optional int32 old = 6; Op op = 7; google.protobuf.Timestamp ts = 8; Event next = 9;
                  }
                }""", common);
        assertThat(reading("").edgeRecord(framed(id, new byte[] {0, 8, 3})).clean())
                .containsExactly("-2~0");

        byte[] event = message(
                2,
                message(1, "k1", 2, new byte[0]),
                2,
                message(1, "k2"),
                3,
                message(1, "m"),
                4,
                message(2, "n", 1, "anon"),
                4,
                message(1, "x", 2, "y"),
                5,
                new byte[] {5, 6},
                8,
                message(1, 2L),
                9,
                message(1, 77L),
                99,
                1L);
        byte[] indexed = ByteBuffer.allocate(3 + event.length)
                .put(new byte[] {4, 2, 0})
                .put(event)
                .array();
        assertThat(reading("--link user,cards.no,mail,tags.anon,devices,old --timed")
                        .edgeRecord(framed(id, indexed))
                        .clean())
                .containsExactlyElementsOf(Stream.of("no:k1", "no:k2", "mail:m", "anon:n", "devices:5", "devices:6")
                        .map(other -> "user:0~" + other + "@2000000")
                        .toList());
        assertThat(reading("--link user --deletions")
                        .edgeRecord(framed(id, new byte[] {4, 2, 0, 8, 5, 56, 1}))
                        .clean())
                .containsExactly("DELETE user:5");
    }

    /** Numbers of fields, each before its value. */
    private static byte[] message(Object... fields) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        CodedOutputStream out = CodedOutputStream.newInstance(bytes);
        for (int i = 0; i < fields.length; i += 2) {
            if (fields[i + 1] instanceof Long number) {
                out.writeInt64((int) fields[i], number);
            } else {
                out.writeBytes(
                        (int) fields[i],
                        fields[i + 1] instanceof String text
                                ? ByteString.copyFromUtf8(text)
                                : ByteString.copyFrom((byte[]) fields[i + 1]));
            }
        }
        out.flush();
        return bytes.toByteArray();
    }

    @Test
    void whatDoesNotFitItsSchemaIsABadRecord() {
        int id = server.add("AVRO", PAIR);
        assertThat(reading("").edgeRecord(framed(id, Arrays.copyOf(EDGE, 2))).reason())
                .contains("cut off");
        assertThat(reading("").edgeRecord(framed(id, Arrays.copyOf(EDGE, 9))).reason())
                .contains("left over");
        assertThat(reading("")
                        .edgeRecord(framed(server.add("AVRO", "{'type':'nothing'}"), EDGE))
                        .reason())
                .contains("schema 2", "damaged");
        assertThat(reading("")
                        .edgeRecord(framed(server.add("PROTOBUF", "message A {".repeat(50_000)), new byte[1]))
                        .reason())
                .contains("schema 3");
        assertThat(reading("")
                        .edgeRecord(framed(server.add("PROTOBUF", "//" + "x".repeat(1 << 20)), EDGE))
                        .reason())
                .contains("1 MiB");
        int nulls = server.add("AVRO", Avro.record("N", "n={'type':'array','items':'null'}", "src='int'", "dst='int'"));
        assertThat(reading("")
                        .edgeRecord(framed(nulls, new byte[] {-2, -1, -1, -1, -1, -1, -1, 1, 0, 2, 2}))
                        .reason())
                .contains("more values");
        assertThat(reading("").edgeRecord(framed(99, EDGE)).reason()).contains("has no schema 99");
        assertThat(Reading.plain().edgeRecord(framed(id, EDGE)).reason()).contains("pass --schema-registry");
    }

    @ParameterizedTest
    @ValueSource(ints = {200, 302, 404, 429, 503})
    void anAnswerThatIsNotTheRegistrysOwnHoldsRecordsBack(int status) {
        byte[] value = framed(server.add("AVRO", PAIR), EDGE);
        Registry registry = server.connect();
        server.failure = status;
        assertThat(registry.prepare(value)).isFalse();
        assertThat(server.warnings)
                .singleElement()
                .asString()
                .contains("waiting for the schema registry", "status " + status);
        server.failure = 0;
        assertThat(Reading.plain().through(registry).edgeRecord(value).clean()).containsExactly("a~7");
    }

    @Test
    void aSchemaThatComesALittleAfterItsRecordIsFound() {
        Registry registry = server.connect();
        assertThat(registry.prepare(framed(1, EDGE))).isFalse();
        server.add("AVRO", PAIR);
        assertThat(Reading.plain().through(registry).edgeRecord(framed(1, EDGE)).clean())
                .containsExactly("a~7");
    }

    @Test
    void credentialsAreSentAndNeverShown() {
        server.failure = 401;
        assertThatThrownBy(
                        () -> server.connect("basic.auth.user.info=ada:secret").prepare(framed(1, EDGE)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("--kafka-config")
                .hasMessageNotContaining("secret");
        assertThat(server.authorization).isEqualTo("Basic YWRhOnNlY3JldA==");
        assertThatThrownBy(() ->
                        server.connect("schema.registry.bearer.auth.token=t0k").prepare(framed(1, EDGE)))
                .isInstanceOf(BadInputException.class);
        assertThat(server.authorization).isEqualTo("Bearer t0k");
        assertThatThrownBy(() -> new RegistryAccess("http://ada:secret@localhost", new Properties()))
                .hasMessageContaining("--kafka-config")
                .hasMessageNotContaining("secret");
        assertThatThrownBy(() -> new RegistryAccess("localhost:8081", new Properties()))
                .hasMessageContaining("must be a URL");
    }
}
