package io.tributary.flink.internal.codec;

import io.tributary.core.Assignment;
import io.tributary.core.Component;
import io.tributary.core.Merge;
import io.tributary.core.Stats;
import io.tributary.flink.Progress;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.flink.types.StringValue;

/** Version 1 of the bytes of the plain values, which are the same alone and inside another record. */
public final class Values {
    private Values() {}

    public static void writeProgress(Progress progress, DataOutput out) throws IOException {
        writeCounts(progress.positions(), out);
    }

    public static Progress readProgress(DataInput in) throws IOException {
        return Progress.of(readCounts(in));
    }

    public static void writeCounts(Map<String, Long> counts, DataOutput out) throws IOException {
        out.writeInt(counts.size());
        for (Map.Entry<String, Long> count : counts.entrySet()) {
            StringValue.writeString(count.getKey(), out);
            out.writeLong(count.getValue());
        }
    }

    public static Map<String, Long> readCounts(DataInput in) throws IOException {
        Map<String, Long> counts = new LinkedHashMap<>();
        for (int left = in.readInt(); left > 0; left--) {
            counts.put(StringValue.readString(in), in.readLong());
        }
        return counts;
    }

    public static void writeMerge(Merge<?> merge, DataOutput out) throws IOException {
        Fields.writeId(merge.from(), out);
        Fields.writeId(merge.into(), out);
        out.writeLong(merge.fromSize());
        out.writeLong(merge.size());
    }

    public static Merge<Object> readMerge(DataInput in) throws IOException {
        return new Merge<>(Fields.readId(in), Fields.readId(in), in.readLong(), in.readLong());
    }

    public static void writeAssignment(Assignment<?> assignment, DataOutput out) throws IOException {
        Object component = assignment.component();
        Fields.writeId(assignment.vertex(), out);
        out.writeBoolean(component != null);
        if (component != null) {
            Fields.writeId(component, out);
        }
    }

    public static Assignment<Object> readAssignment(DataInput in) throws IOException {
        return new Assignment<>(Fields.readId(in), in.readBoolean() ? Fields.readId(in) : null);
    }

    public static void writeComponent(Component<?> component, DataOutput out) throws IOException {
        Fields.writeId(component.vertex(), out);
        Fields.writeId(component.id(), out);
        out.writeLong(component.size());
        out.writeBoolean(component.known());
    }

    public static Component<Object> readComponent(DataInput in) throws IOException {
        return new Component<>(Fields.readId(in), Fields.readId(in), in.readLong(), in.readBoolean());
    }

    public static void writeStats(Stats stats, DataOutput out) throws IOException {
        out.writeLong(stats.vertices());
        out.writeLong(stats.edges());
        out.writeLong(stats.components());
        out.writeLong(stats.largest());
    }

    public static Stats readStats(DataInput in) throws IOException {
        return new Stats(in.readLong(), in.readLong(), in.readLong(), in.readLong());
    }
}
