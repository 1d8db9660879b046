package io.tributary.formats.row;

import io.tributary.formats.BadRecord;
import io.tributary.formats.InputFile;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What people call their columns. Names are compared in lower case and without punctuation. */
public final class Names {
    private static final int MAX_LENGTH = 64;

    private static final String NOUN = "(id|node|vertex|user|account|acct|address|addr|customer|person|entity|device"
            + "|email|phone|name|key|ip|record|unique|item|page|url|wallet|member|author|gene|protein|product|company)";
    private static final String NOUNS = NOUN + "{0,3}";
    private static final String SRC = "(src|source|from)";
    private static final String DST = "(dst|dest|destination|target|tgt|trg|to)";

    /** Names that say which end a column is, the surest first. */
    private static final List<Pair> PAIRS = List.of(
            new Pair("src", "dst"),
            new Pair("source", "target"),
            new Pair("(src|source)", "(dst|dest|destination|target|tgt|trg)"),
            new Pair("from", "to"),
            new Pair(SRC + "(node|vertex)?(id)?", DST + "(node|vertex)?(id)?"),
            around(SRC, DST),
            new Pair("vertex", "component"),
            new Pair(NOUN + "{1,3}(1|a|l|left)(id)?", NOUN + "{1,3}(2|b|r|right)(id)?"),
            new Pair("u", "v"),
            new Pair("v1", "v2"),
            new Pair("start" + NOUN + "{1,2}", "end" + NOUN + "{1,2}"),
            around("(sender|payer|caller|buyer|origin)", "(receiver|recipient|payee|callee|seller|dest|destination)"),
            around("(parent|left|head|subject|follower)", "(child|right|tail|object|followee|followed)"));

    private static final Pattern ONE_END = Pattern.compile(SRC + "|" + DST);
    private static final Pattern ID_LIKE = Pattern.compile(".*([-_. ](?i:id)|[a-z\\d](Id|ID))|(?i:" + NOUN + "id)");
    private static final Pattern LONE_ID =
            Pattern.compile("(blocked|block|junk|bad)?(" + NOUN + "{1,2}s?|value|identifier)|blocked");
    private static final Pattern TIME = Pattern.compile("time|timestamp|ts|eventtime");
    private static final Pattern OTHER_TIME = Pattern.compile(
            "t|at|date|datetime|when|(unix|epoch|event|block)(ts|time|timestamp|date)?|(time|timestamp|ts)(ms|s|utc)"
                    + "|(created|creation|occurred|seen)(at|on|date|time)?");
    private static final Pattern ATTRIBUTE =
            Pattern.compile("|unnamed\\d+|index|idx|row|weight|w|score|rating|amount|value"
                    + "|count|cost|distance|length|label|type|kind|relation|sign|note|notes|comment|op|size|probability|indexlevel\\d"
                    + "|match(probability|weight|score)|similarity|confidence|verdict|judge?ment|ismatch");

    /** Wider than {@link #ID_LIKE}, and too wide to choose ends by: {@code domain_userid}, {@code rec_id_1}, {@code idCRM}. */
    private static final Pattern ID_WORD = Pattern.compile("(?i:.*[-_. ]" + NOUN
            + "id|.*[a-z][-_. ]id[-_. ]?([12ablr]|left|right))|(id|Id)[A-Z][A-Za-z]*|(?i:id_[a-z]+)|.*:ID(\\(.*\\))?");

    private static final Pattern RELATIVE =
            Pattern.compile(".*(parent|child|friend|neighbou?r|manager|next|prev|link|target|component).*");
    private static final Pattern NODE_FILE = Pattern.compile("(?i)(.*[-_. ])?(nodes?|vertices|node_?list)(\\.\\w+)*");

    private static final Pattern SCORE = Pattern.compile(
            ".*(score|probability|similarity|confidence)|(match|cosine|p)?(prob|proba|sim)|matchweight|pmatch|jaccard|cosine");
    private static final Pattern JUDGEMENT = Pattern.compile(
            "label|verdict|judge?ment|decision|prediction|predicted|(match|review)(status|result|label|flag)|(is)?(match|matched|duplicate|dupe?|same\\w*)|pred|gold");
    private static final Pattern OTHER_WORD = Pattern.compile(
            NOUN
                    + "{1,3}\\d?|friend|neighbou?r|cookie|session|card|merchant|group|movie|follows|start|end|first|second|col(umn)?\\d");

    private record Pair(Pattern src, Pattern dst) {
        Pair(String src, String dst) {
            this(Pattern.compile(src), Pattern.compile(dst));
        }
    }

    private final List<String> written;
    private final List<String> plain;

    public Names(List<String> written) {
        this.written = written;
        this.plain = written.stream().map(Names::plain).toList();
    }

    /** The names of the fields directly inside a JSON path, in their places; the others match nothing. */
    Names inside(String prefix) {
        return new Names(written.stream()
                .map(name -> name.startsWith(prefix) && name.indexOf('.', prefix.length()) < 0
                        ? name.substring(prefix.length())
                        : "?".repeat(MAX_LENGTH + 1))
                .toList());
    }

    /** The columns of the surest pair of names that occurs: two, more if it is ambiguous, or none. */
    public List<Integer> pair() {
        for (Pair pair : PAIRS) {
            List<Integer> src = matching(pair.src());
            List<Integer> dst = matching(pair.dst());
            if (!src.isEmpty() && !dst.isEmpty()) {
                return Stream.concat(src.stream(), dst.stream()).toList();
            }
        }
        return List.of();
    }

    /** Whether a name such as {@code src} or {@code to} occurs. */
    boolean hasAnEnd() {
        return !matching(ONE_END).isEmpty();
    }

    /** The columns named like {@code user_id}, {@code userId} or {@code Person.id}. */
    public List<Integer> idLike() {
        return where(i -> written.get(i).length() <= MAX_LENGTH
                && ID_LIKE.matcher(written.get(i)).matches());
    }

    /** The columns whose names speak of an id in any way. */
    public List<Integer> idWords() {
        List<Integer> sure = idLike();
        return where(i -> sure.contains(i)
                || (written.get(i).length() <= MAX_LENGTH
                        && ID_WORD.matcher(written.get(i)).matches()));
    }

    /** The column of a table that lists nodes, and not pairs: it has one plain id, and nothing that may be another. */
    public OptionalInt nodeId() {
        List<Integer> ids = where(i -> plain.get(i).matches("(node|vertex)?id|node|vertex")
                || written.get(i).matches(".*:ID(\\(.*\\))?"));
        boolean links = !pair().isEmpty()
                || !ids.containsAll(idWords())
                || !matching(RELATIVE).isEmpty();
        return ids.size() == 1 && !links ? OptionalInt.of(ids.get(0)) : OptionalInt.empty();
    }

    /** Whether a file is named like a table of nodes. */
    public static boolean isNodeFile(InputFile file) {
        return NODE_FILE.matcher(file.baseName()).matches();
    }

    /** Whether a field is named like a measure of how well a pair matches. */
    public static boolean isScore(String path) {
        return SCORE.matcher(leaf(path)).matches();
    }

    /** Whether it is named like that, or like a judgement of the pair. */
    static boolean isVerdict(String path) {
        return isScore(path) || JUDGEMENT.matcher(leaf(path)).matches();
    }

    /** The columns that may hold the ids of a list, the surest kind only. */
    public List<Integer> loneIds() {
        return Stream.of(called("id"), called("vertex"), idLike(), matching(LONE_ID))
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    /** The columns that are not known to be an index, a time, a weight or the like. */
    public List<Integer> possibleEnds() {
        return where(i -> !matches(i, ATTRIBUTE) && !matches(i, TIME) && !matches(i, OTHER_TIME));
    }

    List<Integer> times() {
        List<Integer> sure = matching(TIME);
        return sure.isEmpty() ? matching(OTHER_TIME) : sure;
    }

    /** Whether at least two fields are words that head columns, and they are the greater part. */
    public boolean areHeaderWords() {
        List<Integer> ids = idWords();
        List<Integer> others = possibleEnds();
        int known = where(i -> !plain.get(i).isEmpty()
                        && (matches(i, OTHER_WORD) || matches(i, ONE_END) || ids.contains(i) || !others.contains(i)))
                .size();
        return known >= 2 && 2 * known > written.size();
    }

    List<Integer> called(String plainName) {
        return where(i -> plain.get(i).equals(plainName));
    }

    /** The columns with a name that the user gave: exactly, or else in any letter case. */
    List<Integer> given(String name) {
        List<Integer> exact = where(i -> written.get(i).equals(name));
        return exact.isEmpty() ? where(i -> written.get(i).strip().equalsIgnoreCase(name)) : exact;
    }

    /** The first few names, for a message. */
    @Override
    public String toString() {
        return written.stream().limit(8).map(BadRecord::quote).collect(Collectors.joining(", "))
                + (written.size() > 8 ? ", ..." : "");
    }

    /** The last name of a dotted path, as names are compared. */
    public static String leaf(String path) {
        return plain(path.substring(path.lastIndexOf('.') + 1));
    }

    private List<Integer> matching(Pattern pattern) {
        return where(i -> matches(i, pattern));
    }

    private boolean matches(int column, Pattern pattern) {
        return pattern.matcher(plain.get(column)).matches();
    }

    private List<Integer> where(IntPredicate test) {
        return IntStream.range(0, written.size()).filter(test).boxed().toList();
    }

    private static Pair around(String src, String dst) {
        return new Pair(NOUNS + src + NOUNS, NOUNS + dst + NOUNS);
    }

    /** Also drops a remark in brackets, as in Neo4j's {@code :START_ID(Person)}. */
    private static String plain(String name) {
        if (name.length() > MAX_LENGTH) {
            return "?";
        }
        StringBuilder plain = new StringBuilder();
        name.chars()
                .takeWhile(c -> c != '(')
                .filter(Character::isLetterOrDigit)
                .forEach(c -> plain.append((char) Character.toLowerCase(c)));
        return plain.toString();
    }
}
