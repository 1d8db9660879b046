package io.tributary.formats.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.tributary.formats.BadRecord;
import io.tributary.formats.bytes.Utf8;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Turns the bytes of one source into valid UTF-8, record by record, and never replaces a byte.
 *
 * <p>A file that does not say what it is may be ASCII for millions of lines. So the first record with another byte
 * decides between UTF-8 and the fallback, and a later record that contradicts it is bad.
 */
public final class Encoding {
    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
    private static final Charset UTF_32LE = Charset.forName("UTF-32LE");
    private static final Charset UTF_32BE = Charset.forName("UTF-32BE");
    private static final List<Charset> MARKED = List.of(UTF_8, UTF_32LE, UTF_32BE, UTF_16LE, UTF_16BE);

    private final Charset declared;
    private final @Nullable Charset fallback;
    private final boolean remembers;
    private final Consumer<String> onGuess;
    private @Nullable Charset decided;

    private Encoding(Charset declared, @Nullable Charset fallback, boolean remembers, Consumer<String> onGuess) {
        this.declared = declared;
        this.fallback = fallback;
        this.remembers = remembers;
        this.onGuess = onGuess;
    }

    /** For text that is known to have been in a character set, and is UTF-8 by now. */
    static Encoding known(Charset charset) {
        return new Encoding(charset, null, false, guess -> {});
    }

    /** For a file that is UTF-8 or else in the hinted character set, by default Windows-1252. */
    static Encoding guessed(@Nullable Charset hint, Consumer<String> onGuess) {
        return new Encoding(UTF_8, extendsAscii(hint) ? hint : WINDOWS_1252, true, onGuess);
    }

    /** For records that are each UTF-8 or else in the hinted character set. */
    public static Encoding hinted(@Nullable Charset hint) {
        return new Encoding(UTF_8, extendsAscii(hint) ? hint : null, false, guess -> {});
    }

    /** The character set that a byte-order mark names, or the zeros of UTF-16 without one. */
    static @Nullable Charset evident(byte[] head) {
        for (Charset charset : MARKED) {
            byte[] mark = "\uFEFF".getBytes(charset);
            if (Arrays.equals(head, 0, Math.min(mark.length, head.length), mark, 0, mark.length)) {
                return charset;
            }
        }
        int[] zeros = new int[2];
        int printable = 0;
        for (int i = 0; i < head.length; i++) {
            zeros[i & 1] += head[i] == 0 ? 1 : 0;
            printable += head[i] >= ' ' ? 1 : 0;
        }
        int most = Math.max(zeros[0], zeros[1]);
        if (most < 2 || most < head.length / 8 || most < 4 * Math.min(zeros[0], zeros[1]) || printable < most / 2) {
            return null;
        }
        return zeros[1] > zeros[0] ? UTF_16LE : UTF_16BE;
    }

    /** One that decodes the same bytes in the same way, apart from this one and in silence. */
    public Encoding trial() {
        return new Encoding(declared, fallback, false, guess -> {});
    }

    /** Null if the record is to be read as it stands, else its text in UTF-8. */
    public byte @Nullable [] recode(byte[] bytes, int from, int to) throws BadRecord {
        if (Utf8.isAscii(bytes, from, to)) {
            return null;
        }
        Charset charset = Utf8.isValid(bytes, from, to) ? UTF_8 : fallback;
        if (charset == null) {
            throw unreadable(declared);
        }
        if (decided != null && !decided.equals(charset)) {
            throw new BadRecord("the file mixes encodings: earlier lines are " + decided
                    + " and this one is not; repair it, or pass --encoding");
        }
        byte[] recoded = charset.equals(UTF_8) ? null : decode(ByteBuffer.wrap(bytes, from, to - from), charset);
        if (remembers && decided == null) {
            decided = charset;
            if (recoded != null) {
                onGuess.accept("not UTF-8, so read as " + charset + "; pass --encoding if it is something else");
            }
        }
        return recoded;
    }

    /** The name of the character set, as far as the start of the text tells. */
    String name(byte[] head) {
        return (fallback == null || Utf8.isValid(head, 0, head.length) ? declared : fallback).name();
    }

    public static byte[] decode(ByteBuffer bytes, Charset charset) throws BadRecord {
        try {
            return charset.newDecoder().decode(bytes).toString().getBytes(UTF_8);
        } catch (CharacterCodingException e) {
            throw unreadable(charset);
        }
    }

    private static BadRecord unreadable(Charset charset) {
        return new BadRecord("the text is not valid " + charset + "; if it is in another encoding, pass --encoding");
    }

    private static boolean extendsAscii(@Nullable Charset charset) {
        return charset != null && !charset.equals(UTF_8) && new String(new byte[] {'a', '\n'}, charset).equals("a\n");
    }
}
