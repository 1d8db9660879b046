package io.tributary.formats.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.tributary.formats.BadInputException;
import io.tributary.formats.Content;
import io.tributary.formats.FormatOptions;
import io.tributary.formats.InputFile;
import io.tributary.formats.bytes.Packing;
import io.tributary.formats.bytes.Signatures;
import io.tributary.formats.bytes.Unpacked;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An open file as text: unpacked, in UTF-8 or near it, and known not to be binary. */
public final class TextFile implements Closeable {
    /** What Hive puts between fields. */
    public static final char CTRL_A = 1;

    private static final int HEAD = 4096;
    private static final int BUFFER = 1 << 16;

    /** Text may have a stray control character. Compressed or packed data has one in about nine bytes. */
    private static final int BYTES_PER_CONTROL = 32;

    private static final Pattern WRITTEN_JSON = Pattern.compile("\\{\"vertex\":.*,\"component\":");

    private static final Pattern HIVE_ROWS = Pattern.compile(
            "([^\\x00-\\x1F]*+\\x01[^\\x00\\x04-\\x1F]*+(\\r?\\n|\\z)){1,5}+(\\z|[^\\x00\\x04-\\x08\\x0E-\\x1F]*+\\z)");

    private final String name;
    private Text text;
    private final Encoding encoding;
    private final @Nullable Packing packing;
    private final boolean ctrlA;
    private String origin = "";
    private InputStream in;

    public TextFile(InputFile file, Content content, FormatOptions options, Consumer<String> warnings)
            throws IOException {
        name = file.name();
        in = new BufferedInputStream(file.open(), BUFFER);
        try {
            byte[] head = head();
            packing = Packing.of(head);
            if (packing != null) {
                in = new BufferedInputStream(new Unpacked(name, packing, in), BUFFER);
                head = head();
            }
            refuse(Signatures.name(head, 0, head.length));
            Charset charset = charset(head, content == Content.EDGES ? options.charset() : null);
            if (charset != null && !charset.equals(UTF_8)) {
                in = new Transcoder(in, charset);
            }
            encoding = charset != null
                    ? Encoding.known(charset)
                    : Encoding.guessed(options.charset(), guess -> warnings.accept(name + ": " + guess));
            text = new Text(in, 1);
            text.skipByteOrderMarks();
            ctrlA = options.separator() == null
                    && HIVE_ROWS
                            .matcher(new String(text.peek(HEAD), ISO_8859_1))
                            .lookingAt();
            if (!ctrlA) {
                refuseBinary(text.peek(HEAD), options.separator());
            }
        } catch (IOException | RuntimeException e) {
            in.close();
            throw e;
        }
    }

    public String name() {
        return name;
    }

    public Text text() {
        return text;
    }

    public Encoding encoding() {
        return encoding;
    }

    /** Whether {@link #CTRL_A} divides its fields. */
    public boolean hasCtrlA() {
        return ctrlA;
    }

    /** From the cursor on, puts other text in the place of the file's, which {@code form} names. Lines keep their numbers. */
    public void rewrite(String form, Function<Text, InputStream> rewriting) {
        text = new Text(rewriting.apply(text), text.line());
        origin = ", " + form;
    }

    /** Packing and character set, for the note on how the file was read. */
    public String describe(byte[] sample) {
        return (packing == null ? "" : packing + ", ") + encoding.name(sample) + origin;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private byte[] head() throws IOException {
        in.mark(HEAD);
        byte[] head = in.readNBytes(HEAD);
        in.reset();
        return head;
    }

    /** Null if it has to be guessed. This job writes components in UTF-8, whatever {@code --encoding} it read with. */
    private static @Nullable Charset charset(byte[] head, @Nullable Charset given) {
        if (isComponents(head)) {
            return null;
        }
        Charset evident = Encoding.evident(head);
        return evident != null ? evident : given;
    }

    private static boolean isComponents(byte[] head) {
        String start = new String(head, ISO_8859_1);
        return start.startsWith(Formulas.GUARDED_HEADER)
                || WRITTEN_JSON.matcher(start).lookingAt();
    }

    private void refuseBinary(byte[] head, @Nullable Character separator) {
        refuse(Signatures.name(head, 0, head.length));
        int controls = Signatures.controls(head, 0, head.length, separator);
        if (controls > 1 && controls * BYTES_PER_CONTROL > head.length && !isComponents(head)) {
            refuse("binary data");
        }
    }

    /** Refuses the file as being of a kind that {@link Signatures} knows, if that is not null. */
    public void refuse(@Nullable String kind) {
        if (kind != null) {
            throw new BadInputException(
                    name + ": it is " + kind + (packing == null ? "" : " inside " + packing)
                            + "; give CSV, JSON or a plain edge list, which may be packed once, or Parquet or Avro as they are");
        }
    }
}
