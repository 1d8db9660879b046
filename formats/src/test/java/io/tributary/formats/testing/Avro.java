package io.tributary.formats.testing;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;

/** Avro as its own library writes it, from schemas and records in JSON with apostrophes. */
public final class Avro {
    private Avro() {}

    /** A record's schema, from fields written as {@code NAME=TYPE}. */
    public static String record(String name, String... fields) {
        return Reading.json(Stream.of(fields)
                .map(field -> "{'name':'" + field.replaceFirst("=", "','type':") + "}")
                .collect(Collectors.joining(",", "{'type':'record','name':'" + name + "','fields':[", "]}")));
    }

    public static byte[] file(String codec, String schema, List<String> records) {
        Schema parsed = new Schema.Parser().parse(schema);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (DataFileWriter<Object> writer = new DataFileWriter<>(new GenericDatumWriter<>(parsed))) {
            writer.setCodec(CodecFactory.fromString(codec)).setSyncInterval(200).create(parsed, out, new byte[16]);
            for (String record : records) {
                writer.append(value(parsed, record));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    public static byte[] datum(String schema, String record) {
        Schema parsed = new Schema.Parser().parse(Reading.json(schema));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            BinaryEncoder encoder = EncoderFactory.get().blockingBinaryEncoder(out, null);
            new GenericDatumWriter<>(parsed).write(value(parsed, record), encoder);
            encoder.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    private static Object value(Schema schema, String json) throws IOException {
        return new GenericDatumReader<>(schema)
                .read(null, DecoderFactory.get().jsonDecoder(schema, Reading.json(json)));
    }
}
