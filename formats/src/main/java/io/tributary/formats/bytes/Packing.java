package io.tributary.formats.bytes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.XZInputStream;

/** The ways in which a file, or a block inside one, may be compressed as a stream. Each reads any number of streams in a row. */
public enum Packing {
    GZIP("\\x1F\\x8B"),
    ZSTD("\\x28\\xB5\\x2F\\xFD|[\\x50-\\x5F]\\x2A\\x4D\\x18"),
    BZIP2("BZh\\d(1AY&SY|\\x17rE8P\\x90)"),
    XZ("\\xFD7zXZ\\x00");

    /** Enough for the strongest setting of {@code xz}, and what {@code zstd} itself allows unless told otherwise. */
    private static final int WINDOW_KIB = 128 << 10;

    private static final int BUFFER = 1 << 16;

    private final Pattern signature;

    Packing(String signature) {
        this.signature = Pattern.compile(signature);
    }

    /** The packing that the first bytes of a file show, if any. */
    public static @Nullable Packing of(byte[] head) {
        String start = new String(head, 0, Math.min(head.length, 16), ISO_8859_1);
        return Arrays.stream(values())
                .filter(packing -> packing.signature.matcher(start).lookingAt())
                .findFirst()
                .orElse(null);
    }

    /** The content of a stream. Damage shows as an {@link IOException}. */
    public InputStream unpack(InputStream packed) throws IOException {
        return switch (this) {
            case GZIP ->
                new GZIPInputStream(
                        new FilterInputStream(packed) {
                            /** Java 17 looks for a further member only if this is positive, which no stream promises. */
                            @Override
                            public int available() {
                                return 1;
                            }
                        },
                        BUFFER);
            case ZSTD -> Libraries.zstd(packed);
            case BZIP2 -> Libraries.bzip2(packed);
            case XZ -> Libraries.xz(packed);
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Kept apart so that a run of plain files loads none of them. */
    private static final class Libraries {
        static InputStream zstd(InputStream packed) throws IOException {
            return new ZstdInputStreamNoFinalizer(packed);
        }

        static InputStream bzip2(InputStream packed) throws IOException {
            return new BZip2CompressorInputStream(packed, true);
        }

        static InputStream xz(InputStream packed) throws IOException {
            return new XZInputStream(packed, WINDOW_KIB);
        }
    }
}
