package io.tributary.flink.internal.codec;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;
import org.apache.flink.types.StringValue;

/**
 * Version 1 of the bytes of single fields. Numbers are big-endian, text is Flink's {@link StringValue}, and an id
 * starts with a flag that says whether it is text.
 */
public final class Fields {
    private Fields() {}

    public static void writeId(Object id, DataOutput out) throws IOException {
        out.writeBoolean(id instanceof String);
        if (id instanceof String text) {
            StringValue.writeString(text, out);
        } else {
            out.writeLong((Long) id);
        }
    }

    public static Object readId(DataInput in) throws IOException {
        return in.readBoolean() ? StringValue.readString(in) : Long.valueOf(in.readLong());
    }

    public static void writeIds(List<?> ids, DataOutput out) throws IOException {
        out.writeInt(ids.size());
        for (Object id : ids) {
            writeId(id, out);
        }
    }

    public static List<Object> readIds(DataInput in) throws IOException {
        Object[] ids = new Object[in.readInt()];
        for (int i = 0; i < ids.length; i++) {
            ids[i] = readId(in);
        }
        return List.of(ids);
    }

    public static void writeTime(OptionalLong time, DataOutput out) throws IOException {
        out.writeBoolean(time.isPresent());
        if (time.isPresent()) {
            out.writeLong(time.getAsLong());
        }
    }

    public static OptionalLong readTime(DataInput in) throws IOException {
        return in.readBoolean() ? OptionalLong.of(in.readLong()) : OptionalLong.empty();
    }

    public static void writeBytes(byte[] bytes, DataOutput out) throws IOException {
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    public static byte[] readBytes(DataInput in) throws IOException {
        byte[] bytes = new byte[in.readInt()];
        in.readFully(bytes);
        return bytes;
    }
}
