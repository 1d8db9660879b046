package io.tributary.formats.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tributary.core.Assignment;
import io.tributary.core.Component;
import io.tributary.core.Merge;
import io.tributary.core.identity.Refusal;
import io.tributary.flink.Answer;
import io.tributary.flink.Query;
import io.tributary.flink.RejectedEdge;
import io.tributary.formats.Reject;
import io.tributary.formats.TimeFormat;
import io.tributary.formats.json.JsonBuffer;
import io.tributary.formats.queries.QueryId;
import io.tributary.formats.queries.forms.QueryForms;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Writes answers, merges, rejects and components as lines of JSON. Ids of type {@code Long} are numbers and others are
 * strings. Every line, with its key, fits a Kafka record of the default size. Not safe for use by several threads.
 */
public final class JsonLines {
    /** Where text is cut. No id that the readers accept is so long, even as a key in Base64. */
    private static final int TEXT_CHARS = 8192;

    private static final Pattern LEADING_ID = Pattern.compile("\\{\"id\":(?:\"(?:[^\"\\\\]|\\\\.)*+\"|[^\",]+),");

    private final TimeFormat times;
    private final JsonBuffer out = new JsonBuffer();

    /** A writer that gives times in a unit. */
    public JsonLines(TimeFormat times) {
        this.times = times;
    }

    /** The query and its answer, keyed by the query's id. A refusal is an {@link #error}. */
    public Line answer(Answer<?> answer) {
        Query<?> query = answer.query();
        if (answer instanceof Answer.Refused<?> refused) {
            return error(query.id(), refused.reason());
        }
        open(query.id());
        QueryForms.write(answer, out, times);
        out.raw(",\"complete\":").bool(answer.complete());
        return close(key(query.id()));
    }

    /** The reply to a query that cannot be answered, with its {@link QueryId} if it has one. */
    public Line error(@Nullable String id, String message) {
        open(id);
        out.raw("\"error\":").string(cut(message));
        return close(key(id));
    }

    /** A merge, keyed by the component that ceased. */
    public Line merge(Merge<?> merge) {
        out.truncate(0).raw("{\"from\":").id(merge.from()).raw(",\"into\":").id(merge.into());
        out.raw(",\"fromSize\":").number(merge.fromSize()).raw(",\"size\":").number(merge.size());
        return close(merge.from().toString().getBytes(UTF_8));
    }

    /** A reject, without a key. Its position is a number if it is a line of a file. */
    public Line reject(Reject reject) {
        open(reject);
        return close(null);
    }

    private void open(Reject reject) {
        out.truncate(0).raw("{\"source\":").string(cut(reject.source())).raw(",\"position\":");
        if (reject.position().matches("[1-9]\\d{0,17}")) {
            out.raw(reject.position());
        } else {
            out.string(cut(reject.position()));
        }
        out.raw(",\"reason\":").string(cut(reject.reason()));
        out.raw(",\"record\":").string(cut(reject.record()));
    }

    /** A vertex and its component, keyed by the vertex. Read as an edge, it links the two. */
    public Line component(Component<?> component) {
        out.truncate(0).raw("{\"vertex\":").id(component.vertex());
        out.raw(",\"component\":").id(component.id()).raw(",\"size\":").number(component.size());
        return close(component.vertex().toString().getBytes(UTF_8));
    }

    /** An error in the place of a line that cannot be delivered, with that line's key and, if it has one, its id. */
    public Line errorFor(Line line, String message) {
        Matcher id = LEADING_ID.matcher(new String(line.value(), UTF_8));
        String rest = new String(error(null, message).value(), UTF_8).substring(1);
        return new Line(line.key(), ((id.lookingAt() ? id.group() : "{") + rest).getBytes(UTF_8));
    }

    /** An assignment, keyed by its vertex. */
    public Line assignment(Assignment<?> assignment) {
        Object component = assignment.component();
        out.truncate(0).raw("{\"vertex\":").id(assignment.vertex()).raw(",\"component\":");
        if (component == null) {
            out.raw("null");
        } else {
            out.id(component);
        }
        return close(assignment.vertex().toString().getBytes(UTF_8));
    }

    /** The same for a compacted topic, where a vertex that is gone has a tombstone. */
    public Line assignmentRecord(Assignment<?> assignment) {
        return assignment.component() == null
                ? new Line(assignment.vertex().toString().getBytes(UTF_8), new byte[0])
                : assignment(assignment);
    }

    /** An edge that the graph left out. Its place in its source is no longer known there. */
    public Line reject(RejectedEdge<?> rejected) {
        return reject(ofGraph(rejected.edge().src(), rejected.edge().dst(), rejected.reason()));
    }

    /** An edge that a limit has refused, as a reject that adds the limit and the ids of both components. */
    public Line refusal(Refusal<?> refusal) {
        open(ofGraph(
                refusal.src(),
                refusal.dst(),
                "joining the components " + refusal.srcComponent() + " and " + refusal.dstComponent()
                        + " would break the limit " + refusal.limit()));
        out.raw(",\"limit\":").string(refusal.limit().toString());
        out.raw(",\"components\":[")
                .id(refusal.srcComponent())
                .raw(",")
                .id(refusal.dstComponent())
                .raw("]");
        return close(null);
    }

    private Reject ofGraph(Object src, Object dst, String reason) {
        out.truncate(0).raw("{\"src\":").id(src).raw(",\"dst\":").id(dst).raw("}");
        return new Reject("graph", "", reason, new String(out.toBytes(), UTF_8));
    }

    private void open(@Nullable String id) {
        out.truncate(0).raw("{");
        if (id == null) {
            return;
        }
        String text = QueryId.text(id);
        out.raw("\"id\":");
        if (QueryId.isNumber(id) && text.length() <= TEXT_CHARS) {
            out.raw(text);
        } else {
            out.string(cut(text));
        }
        out.raw(",");
    }

    private Line close(byte @Nullable [] key) {
        return new Line(key, out.raw("}").toBytes());
    }

    private static byte @Nullable [] key(@Nullable String id) {
        byte[] key = QueryId.key(id);
        return key == null || key.length <= TEXT_CHARS ? key : Arrays.copyOf(key, TEXT_CHARS);
    }

    private static String cut(String text) {
        return text.length() <= TEXT_CHARS ? text : text.substring(0, TEXT_CHARS);
    }
}
