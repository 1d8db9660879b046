package io.tributary.flink.internal.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tributary.core.Assignment;
import io.tributary.core.Component;
import io.tributary.core.LongEdges;
import io.tributary.core.Merge;
import io.tributary.core.Stats;
import io.tributary.core.identity.Limit;
import io.tributary.core.identity.Refusal;
import io.tributary.flink.Answer;
import io.tributary.flink.Change;
import io.tributary.flink.Edge;
import io.tributary.flink.EdgeBlock;
import io.tributary.flink.Event;
import io.tributary.flink.Progress;
import io.tributary.flink.Query;
import io.tributary.flink.RejectedEdge;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Savepoints hold such bytes as these, so add samples but never change one. */
class WireTest {
    private static final Query<String> PAIR = Query.connected("a", "b");
    private static final Query<String> WAITING = PAIR.withAfter(Progress.of("p", 3));
    private static final Component<String> COMPONENT = new Component<>("b", "a", 2, true);
    private static final Stats STATS = new Stats(4, 3, 2, 1);

    record Sample(Wire wire, Object value, String hex) {}

    static Stream<Sample> samples() {
        return Stream.of(
                new Sample(Wire.EDGE, new Edge<>(1L, 2L), "000000000000000001000000000000000002"),
                new Sample(Wire.REJECTED_EDGE, new RejectedEdge<>(new Edge<>("a", "b"), "no"), "010261010262036e6f"),
                new Sample(
                        Wire.EDGE_BLOCK,
                        EdgeBlock.of(new LongEdges().add(1, 2), Progress.of("p", 3)),
                        "0000002201000200000001000000000000000200000000000000000000000000000000000000000000010270"
                                + "0000000000000003"),
                new Sample(
                        Wire.PROGRESS,
                        Progress.of(Map.of("q", 2L, "p", 1L)),
                        "000000020270000000000000000102710000000000000002"),
                new Sample(
                        Wire.QUERY,
                        WAITING.withId("q").withAt(7),
                        "00000000020102610102620271010000000000000007020000000102700000000000000003"),
                new Sample(
                        Wire.QUERY_BLOCK,
                        new QueryBlock<>(9, List.of(WAITING, Query.stats(), WAITING)),
                        "0000000900000003000000000201026101026200000200000001027000000000000000030200000000000000"
                                + "0000000002010261010262000001"),
                new Sample(
                        Wire.ANSWER,
                        new Answer.Connected<>(PAIR, true, true, OptionalLong.of(5)),
                        "0000000002010261010262000000010001010000000000000005"),
                new Sample(
                        Wire.ANSWER,
                        new Answer.Membership<>(Query.component("b"), false, COMPONENT),
                        "01000000010102620000000001010262010261000000000000000201"),
                new Sample(
                        Wire.ANSWER,
                        new Answer.Counts<>(Query.stats(), true, STATS),
                        "020000000000000001020000000000000004000000000000000300000000000000020000000000000001"),
                new Sample(
                        Wire.ANSWER,
                        new Answer.Path<>(Query.path("a", "b"), true, List.of("a", "x", "b")),
                        "0300000002010261010262000000010300000003010261010278010262"),
                new Sample(Wire.ANSWER, new Answer.Refused<>(PAIR, "no"), "00000000020102610102620000000004036e6f"),
                new Sample(
                        Wire.ANSWER,
                        new Answer.Members<>(Query.members("b", 9), true, COMPONENT, List.of("a", "b")),
                        "050000000101026200000009000000010501026201026100000000000000020100000002010261010262"),
                new Sample(Wire.CHANGE, Change.delete("a", "b").withKey("k"), "0100000002010261010262026b"),
                new Sample(
                        Wire.ANSWER,
                        new Answer.CutPath<>(Query.path("a", "b"), true, List.of("a"), 3),
                        "030000000201026101026200000001070000000101026100000003"),
                new Sample(Wire.PARCEL, new byte[] {7}, "0000000107"),
                new Sample(Wire.CHANGE, Change.block(7L), "030000000100000000000000000700"),
                new Sample(Wire.CHANGE, Change.unlink(new Event<>(List.of("a"))), "110000000101026100"),
                new Sample(Wire.EVENT, new Event<>(List.of("a", "b")), "00000002010261010262"),
                new Sample(
                        Wire.REFUSAL,
                        new Refusal<>("b", "d", new Limit("t", 1), "a", "c"),
                        "00000004010262010264010261010263027400000001"),
                new Sample(
                        Wire.ANSWER,
                        new Answer.Identity<>(Query.component("b"), false, COMPONENT, Map.of("t", 2L)),
                        "010000000101026200000000060102620102610000000000000002010000000102740000000000000002"),
                new Sample(Wire.ASSIGNMENT, new Assignment<>("b", "a"), "01026201010261"),
                new Sample(Wire.ASSIGNMENT, new Assignment<>("b", null), "01026200"),
                new Sample(Wire.MERGE, new Merge<>("b", "a", 1, 2), "01026201026100000000000000010000000000000002"),
                new Sample(Wire.COMPONENT, COMPONENT, "010262010261000000000000000201"),
                new Sample(Wire.STATS, STATS, "0000000000000004000000000000000300000000000000020000000000000001"),
                new Sample(Wire.PAGE, new StatePage(() -> new byte[] {1, 2, 3}), "00000003010203"));
    }

    @ParameterizedTest
    @MethodSource("samples")
    void aValueHasTheBytesOfTheReleaseAndIsReadBackFromThem(Sample sample) throws IOException {
        TypeSerializer<Object> serializer = sample.wire.type().createSerializer(null);
        assertThat(hex(serializer, sample.value)).isEqualTo(sample.hex);

        DataInputDeserializer in = new DataInputDeserializer(HexFormat.of().parseHex(sample.hex));
        Object read = serializer.deserialize(in);
        assertThat(in.available()).isZero();
        assertThat(read).hasSameClassAs(sample.value);
        assertThat(hex(serializer, read)).isEqualTo(sample.hex);
    }

    @Test
    void everyTypeHasASample() {
        assertThat(samples().map(Sample::wire)).containsOnly(Wire.values());
    }

    @Test
    void theNamesThatSavepointsHoldAreStillThere() {
        assertThat(Stream.of(Wire.values()).map(Wire::name))
                .contains("EDGE", "REJECTED_EDGE", "EDGE_BLOCK", "PROGRESS", "QUERY", "QUERY_BLOCK")
                .contains("ANSWER", "MERGE", "COMPONENT", "STATS", "PAGE");
    }

    @ParameterizedTest
    @EnumSource
    void aSerializerIsSavedUnderThePromisedClassAndRestored(Wire wire) throws IOException {
        TypeSerializer<Object> serializer = wire.type().createSerializer(null);
        DataOutputSerializer out = new DataOutputSerializer(64);
        TypeSerializerSnapshot.writeVersionedSnapshot(out, serializer.snapshotConfiguration());

        DataInputDeserializer in = new DataInputDeserializer(out.getCopyOfBuffer());
        assertThat(in.readUTF()).isEqualTo("io.tributary.flink.TributaryTypes$Snapshot");
        assertThat(in.readInt()).isEqualTo(1);
        assertThat(in.readUTF()).isEqualTo(wire.name());

        in.setBuffer(out.getCopyOfBuffer());
        TypeSerializerSnapshot<Object> saved =
                TypeSerializerSnapshot.readVersionedSnapshot(in, getClass().getClassLoader());
        assertThat(saved.restoreSerializer()).isEqualTo(serializer);
    }

    @ParameterizedTest
    @EnumSource
    void aLaterVersionOfATypeIsRefusedByName(Wire wire) throws IOException {
        DataOutputSerializer out = new DataOutputSerializer(64);
        TypeSerializerSnapshot.writeVersionedSnapshot(
                out, wire.serializer(wire.version() + 1).snapshotConfiguration());

        assertThatThrownBy(() -> TypeSerializerSnapshot.readVersionedSnapshot(
                        new DataInputDeserializer(out.getCopyOfBuffer()),
                        getClass().getClassLoader()))
                .hasMessageContainingAll(wire.name(), "newer release");
    }

    private static String hex(TypeSerializer<Object> serializer, Object value) throws IOException {
        DataOutputSerializer out = new DataOutputSerializer(64);
        serializer.serialize(value, out);
        return HexFormat.of().formatHex(out.getCopyOfBuffer());
    }
}
