package io.tributary.bench;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.util.Locale;

/**
 * Where results go. Standard output gets either tables and verdicts, or one line of JSON for each measurement; in the
 * second case the tables join the progress messages on standard error.
 */
public record Report(PrintWriter out, PrintWriter err, boolean json) {
    /** Formats figures alike on every machine. */
    public static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    /** An empty measurement, whose fields print in the order that they are put. */
    public static ObjectNode fields() {
        return JsonNodeFactory.instance.objectNode();
    }

    /** The cores, heap, Java version and JVM flags of this process. */
    public static String machine() {
        return format(
                "%d cores, %.1f GiB of heap, Java %s, flags %s",
                Runtime.getRuntime().availableProcessors(),
                Runtime.getRuntime().maxMemory() / 0x1p30,
                Runtime.version(),
                ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                        .filter(flag -> flag.startsWith("-X"))
                        .toList());
    }

    /** One measurement, for programs. */
    public void measurement(ObjectNode fields) {
        if (json) {
            print(out, fields.toString());
        }
    }

    /** A table, a verdict or a remark, for people. */
    public void summary(Object paragraph) {
        print(json ? err : out, paragraph.toString().stripTrailing() + "\n");
    }

    /** The verdicts on some targets, as one paragraph. */
    public void verdicts(String... lines) {
        summary(String.join("\n", lines));
    }

    /** What is going on. */
    public void progress(String message) {
        print(err, message);
    }

    private static void print(PrintWriter writer, String text) {
        writer.println(text);
        writer.flush();
    }
}
