package io.tributary.formats.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.tributary.core.Blocklist;
import io.tributary.core.IdType;
import io.tributary.formats.BadInputException;
import io.tributary.formats.BadRecord;
import io.tributary.formats.Content;
import io.tributary.formats.edges.EdgeFileReader;
import io.tributary.formats.registry.Framed;
import io.tributary.formats.registry.Registered;
import io.tributary.formats.testing.LocalRegistry;
import io.tributary.formats.testing.Reading;
import io.tributary.formats.typed.RowLayout;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/**
 * What Jazzer calls. The first byte chooses options, the second a reader, and the rest is the input. Any exception but a
 * refusal is a finding, and so is a message that a terminal would act on.
 */
public final class Target {
    static final List<String> OPTIONS = List.of(
            "",
            "--int64",
            "--timed",
            "--header",
            "--columns 2,3",
            "--columns a+b,c",
            "--columns 1+2,3 --edge-key 4",
            "--deletions",
            "--edge-key id",
            "--edge-key @key",
            "--link u,mails,p.anon --deletions",
            "--link id=*",
            "--at-least score=0.5",
            "--only 3=a --no-comments",
            "--name x.sif",
            "--name x.graph");

    static final int FILE = 0;
    static final int AVRO = 1;
    static final int PROTOBUF = 2;

    /** A few bytes of Parquet may rightly hold billions of rows. */
    private static final int READS = 20;

    private Target() {}

    public static void fuzzerTestOneInput(byte[] data) throws IOException {
        if (data.length < 2) {
            return;
        }
        Reading reading = Reading.with(OPTIONS.get(Math.floorMod(data[0], OPTIONS.size())));
        byte[] input = Arrays.copyOfRange(data, 2, data.length);
        try {
            switch (data[1] & 7) {
                case AVRO -> framed(reading, Registered.Type.AVRO, input);
                case PROTOBUF -> framed(reading, Registered.Type.PROTOBUF, input);
                case 3 -> reading.edgeRecord(input).queryRecord(input, input).binaryRecord(input, null);
                default -> file(reading, input);
            }
        } catch (BadInputException refusal) {
            check(refusal.getMessage());
        }
        reading.messages().forEach(Target::check);
        reading.warnings.forEach(Target::check);
    }

    private static void file(Reading reading, byte[] input) throws IOException {
        try (EdgeFileReader<String> reader = new EdgeFileReader<>(
                reading.input(() -> new ByteArrayInputStream(input)),
                IdType.TEXT,
                reading.options(),
                Blocklist.of(IdType.TEXT, List.of()),
                reading)) {
            for (int read = 0; read < READS && reader.read(IdType.TEXT.newBatch(), 100); read++) {
                reading.blocked.clear();
            }
        }
    }

    /** The schema, and from the first zero on a value for it. */
    private static void framed(Reading reading, Registered.Type type, byte[] input) {
        int zero = new String(input, ISO_8859_1).indexOf(0);
        byte[] value = LocalRegistry.framed(1, Arrays.copyOfRange(input, zero + 1, input.length));
        Registered schema = new Registered(type, new String(input, 0, Math.max(zero, 0), UTF_8), List.of());
        new Framed(id -> schema, RowLayout::ofAll).asText(value);
        try {
            new Framed(id -> schema, () -> RowLayout.of(Content.EDGES, reading.options()))
                    .read(value)
                    .excerpt();
        } catch (BadRecord bad) {
            check(bad.reason());
        }
    }

    private static void check(String message) {
        if (message.chars().anyMatch(c -> c < ' ')) {
            throw new AssertionError("a control character in: " + message);
        }
    }
}
