package io.tributary.formats.bytes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Knows binary data, and text that is no edge list, by how it starts. */
public final class Signatures {
    private static final int HEAD = 64;

    /** Patterns over bytes read as Latin-1. Each is one that no line of ids would match. */
    private static final List<Signature> KNOWN = List.of(
            new Signature("PK\\x03\\x04", "an Excel workbook or another zip archive"),
            new Signature("\\xD0\\xCF\\x11\\xE0", "an Excel 97 workbook or another Office document"),
            new Signature("PAR[1E]([\\x00-\\x08\\x0E-\\x1F]|\\z)", "Parquet"),
            new Signature("ORC([\\x00-\\x08\\x0E-\\x1F]|\\n[\\x00-\\x08])", "ORC"),
            new Signature("Obj\\x01", "Avro"),
            new Signature("ARROW1\\x00", "Arrow"),
            new Signature("SQLite format 3\\x00", "an SQLite database"),
            new Signature("\\x93NUMPY", "a NumPy array"),
            new Signature("\\x89HDF", "HDF5"),
            new Signature("\\x89PNG|\\xFF\\xD8\\xFF", "an image"),
            new Signature("%PDF-\\d", "a PDF document"),
            new Signature("\\x1F\\x8B", "compressed with gzip"),
            new Signature("BZh\\d1AY&SY", "compressed with bzip2"),
            new Signature("\\xFD7zXZ", "compressed with xz"),
            new Signature("\\x28\\xB5\\x2F\\xFD", "compressed with zstd"),
            new Signature("\\x04\\x22\\x4D\\x18", "compressed with LZ4"),
            new Signature("7z\\xBC\\xAF", "a 7-Zip archive"),
            new Signature("(?i)\\s*<(\\?xml|!doctype|html|graphml|gexf)\\b", "XML or HTML"),
            new Signature("(?i)\\*(vertices\\s+\\d|network\\s)", "a Pajek network"),
            new Signature("(Creator \"[^\\n]*\\s*)?graph\\s*\\[", "GML"),
            new Signature(
                    "(?is)\\s*((//[^\\n]*|/\\*.*?\\*/)\\s*)?(strict\\s+)?(di)?graph(\\s+(\"[^\"]*\"|[^\\s,{]+))?\\s*\\{",
                    "a Graphviz graph"),
            new Signature(
                    "(?i)@?(prefix\\s+[-\\w]*:|base)\\s*<",
                    "RDF in Turtle, which rapper or riot can write as N-Triples"),
            new Signature("version https://git-lfs", "a Git LFS pointer"));

    private static final int TAR_MARK = 257;

    private record Signature(Pattern start, String name) {
        Signature(String start, String name) {
            this(Pattern.compile(start), name);
        }
    }

    private Signatures() {}

    /** What the bytes are, to follow "it is", or null if they have no known signature. */
    public static @Nullable String name(byte[] bytes, int from, int to) {
        String head = new String(bytes, from, Math.min(to - from, TAR_MARK + HEAD), ISO_8859_1);
        if (head.startsWith("ustar", TAR_MARK) && head.indexOf(0) >= 0) {
            return "a tar archive";
        }
        return KNOWN.stream()
                .filter(signature -> signature.start().matcher(head).lookingAt())
                .map(Signature::name)
                .findFirst()
                .orElse(null);
    }

    /** Whether a byte is a control character that text does not hold. */
    public static boolean isControl(int c) {
        return c >= 0 && c < ' ' && c != '\t' && c != '\n' && c != '\r';
    }

    /** The number of control characters, apart from the separator. */
    public static int controls(byte[] bytes, int from, int to, @Nullable Character separator) {
        int allowed = separator == null ? '\t' : separator;
        int count = 0;
        for (int i = Words.afterPrintable(bytes, from, to); i < to; i = Words.afterPrintable(bytes, i + 1, to)) {
            if (isControl(bytes[i]) && bytes[i] != allowed) {
                count++;
            }
        }
        return count;
    }
}
