package io.tributary.flink.internal.wire;

import io.tributary.core.Assignment;
import io.tributary.core.Component;
import io.tributary.core.Merge;
import io.tributary.core.Stats;
import io.tributary.core.identity.Refusal;
import io.tributary.flink.Answer;
import io.tributary.flink.Change;
import io.tributary.flink.Edge;
import io.tributary.flink.EdgeBlock;
import io.tributary.flink.Event;
import io.tributary.flink.Progress;
import io.tributary.flink.Query;
import io.tributary.flink.RejectedEdge;
import io.tributary.flink.internal.codec.Fields;
import io.tributary.flink.internal.codec.Values;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeutils.TypeSerializer;

/**
 * The types that have a serializer of our own. Savepoints hold these constants' names. All values are immutable. Each type has a
 * reader for each version of its bytes, oldest first, and a writer for the last. So a new version is one more reader.
 */
@SuppressWarnings("ImmutableEnumChecker") // the codecs are stateless method references
public enum Wire {
    EDGE(Edge.class, EdgeCodec::writeEdge, EdgeCodec::readEdge),
    CHANGE(Change.class, EdgeCodec::writeChange, EdgeCodec::readChange),
    EVENT(Event.class, EdgeCodec::writeEvent, EdgeCodec::readEvent),
    REFUSAL(Refusal.class, EdgeCodec::writeRefusal, EdgeCodec::readRefusal),
    REJECTED_EDGE(RejectedEdge.class, EdgeCodec::writeRejected, EdgeCodec::readRejected),
    EDGE_BLOCK(EdgeBlock.class, EdgeCodec::writeEdgeBlock, EdgeCodec::readEdgeBlock),
    PROGRESS(Progress.class, Values::writeProgress, Values::readProgress),
    QUERY(Query.class, QueryCodec::writeQuery, QueryCodec::readQuery),
    QUERY_BLOCK(QueryBlock.class, QueryCodec::writeQueryBlock, QueryCodec::readQueryBlock),
    ANSWER(Answer.class, QueryCodec::writeAnswer, QueryCodec::readAnswer),
    MERGE(Merge.class, Values::writeMerge, Values::readMerge),
    ASSIGNMENT(Assignment.class, Values::writeAssignment, Values::readAssignment),
    COMPONENT(Component.class, Values::writeComponent, Values::readComponent),
    STATS(Stats.class, Values::writeStats, Values::readStats),
    PARCEL(byte[].class, Fields::writeBytes, Fields::readBytes),
    PAGE(StatePage.class, StatePage::write, StatePage::read);

    final Class<?> javaType;
    final Writer<Object> writer;
    final List<Reader<?>> readers;

    interface Writer<T> {
        void write(T value, DataOutput out) throws IOException;
    }

    interface Reader<T> {
        T read(DataInput in) throws IOException;
    }

    @SafeVarargs
    @SuppressWarnings("varargs") // the array is only copied
    <T> Wire(Class<T> javaType, Writer<T> writer, Reader<T>... readers) {
        this.javaType = javaType;
        this.writer = (value, out) -> writer.write(javaType.cast(value), out);
        this.readers = List.of(readers);
    }

    /** The version of the bytes that it writes. */
    public int version() {
        return readers.size();
    }

    /** Flink's description of the type. One serializer serves both kinds of id. */
    public <T> TypeInformation<T> type() {
        return new WireType<>(this);
    }

    /** The serializer of the type. */
    public <T> TypeSerializer<T> serializer() {
        return serializer(version());
    }

    /** The serializer that reads one version of the type. */
    public <T> TypeSerializer<T> serializer(int version) {
        return new WireSerializer<>(this, version);
    }

    /** Whether values of a class are of this type. */
    public boolean accepts(Class<?> valueType) {
        return javaType.isAssignableFrom(valueType);
    }
}
