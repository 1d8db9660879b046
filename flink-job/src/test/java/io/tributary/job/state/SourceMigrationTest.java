package io.tributary.job.state;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tributary.flink.Progress;
import io.tributary.formats.BadInputException;
import io.tributary.job.file.FilesSplit;
import io.tributary.job.file.SourceFile;
import io.tributary.job.plan.Origin;
import io.tributary.job.plan.Place;
import io.tributary.kafka.internal.ordered.OrderedSplit;
import io.tributary.kafka.internal.split.TopicSplit;
import io.tributary.kafka.internal.wiring.ReadOptions.Order;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.flink.core.io.SimpleVersionedSerialization;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

/** Seeded histories of runs. The test knows how far each input was read, and a resume must neither skip nor repeat a record. */
class SourceMigrationTest {
    private static final int ROUNDS = 500;

    private final Random random = new Random(22);

    @Test
    void aFirstLimitStartsEachInputWhereItsOwnSourceStood() throws IOException {
        for (int round = 0; round < ROUNDS; round++) {
            List<Origin> edges = inputs(0, 1 + random.nextInt(5), true);
            List<SavedOperator> saved = new ArrayList<>();
            Map<String, List<?>> expected = new LinkedHashMap<>();
            for (Origin origin : edges) {
                String uid = "tributary/" + origin.id();
                if (random.nextInt(4) == 0) {
                    continue; // the input is new in this run
                }
                saved.add(operator(uid + "/unpack", false, List.of()));
                if (origin instanceof Origin.Files files) {
                    int count = files.files().size();
                    FilesSplit at = new FilesSplit(random.nextInt(count + 1), random.nextInt(3));
                    boolean finished = at.file() == count;
                    boolean unbegun = at.equals(new FilesSplit(0, 0));
                    saved.add(operator(
                            uid,
                            finished,
                            versioned(FilesSplit.SERIALIZER, finished || unbegun ? List.of() : List.of(at))));
                    expected.put(origin.id(), List.of(finished ? new FilesSplit(count, 0) : at));
                } else {
                    List<TopicSplit> partitions = partitions(origin.place().topic());
                    List<TopicSplit> begun = new ArrayList<>(partitions.stream()
                            .filter(split -> split.offset() >= 0)
                            .toList());
                    Collections.shuffle(begun, random);
                    saved.add(operator(uid, false, versioned(TopicSplit.SERIALIZER, begun)));
                    expected.put(origin.place().topic(), partitions);
                }
            }
            Collections.shuffle(saved, random);

            Order order = new SourceMigration(edges, false, true).order(saved);

            assertThat(order.id()).isEqualTo("changes");
            assertThat(positions(order)).containsExactlyEntriesOf(expected);
            assertThat(SourceMigration.replaced(edges, order))
                    .containsAll(saved.stream()
                            .map(SavedOperator::uid)
                            .filter(uid -> !uid.endsWith("/unpack"))
                            .toList());
            assertThat(new SourceMigration(edges, false, false).order(saved)).isNull();
        }
    }

    @Test
    void anOrderedSourceIsReplacedOnlyIfItHadFinishedAndGainsAnInput() throws IOException {
        for (int round = 0; round < ROUNDS; round++) {
            List<Origin> edges = inputs(0, 1, false);
            String id = "changes";
            for (int run = 0; run < 6; run++) {
                boolean finished = random.nextBoolean();
                List<SavedOperator> saved = List.of(
                        operator("tributary/" + id + "/unpack", false, List.of()),
                        operator("tributary/" + id, finished, List.of()),
                        facts(edges));
                List<Origin> earlier = List.copyOf(edges);
                edges.addAll(inputs(edges.size(), random.nextInt(3), false));
                Collections.shuffle(edges, random);

                Order order = new SourceMigration(edges, false, random.nextBoolean()).order(saved);

                if (finished && edges.size() > earlier.size()) {
                    assertThat(order.id()).isEqualTo(id + "+");
                    assertThat(SourceMigration.replaced(edges, order)).containsExactly("tributary/" + id);
                    assertThat(positions(order))
                            .isEqualTo(earlier.stream()
                                    .collect(Collectors.toMap(
                                            Origin::id,
                                            origin -> List.of(new FilesSplit(
                                                    ((Origin.Files) origin)
                                                            .files()
                                                            .size(),
                                                    0)))));
                } else {
                    assertThat(order).isEqualTo(new Order(id, List.of()));
                    assertThat(SourceMigration.replaced(edges, order)).isEmpty();
                }
                id = order.id();
            }
        }
    }

    @Test
    void aBoundedTopicCannotBeTakenOver() throws IOException {
        Origin topic = topic(0);
        List<SavedOperator> own = List.of(operator("tributary/" + topic.id(), false, List.of()));
        List<SavedOperator> ordered = List.of(operator("tributary/changes", true, List.of()), facts(List.of(topic)));
        for (List<SavedOperator> saved : List.of(own, ordered)) {
            assertThatThrownBy(() -> new SourceMigration(List.of(topic, topic(1)), true, true).order(saved))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("a --bounded run of kafka:topic0 cannot gain");
        }
    }

    @Test
    void aPositionFromALaterReleaseIsRefused() {
        List<Origin> edges = inputs(0, 1, false);
        byte[] ofVersion9 = ByteBuffer.allocate(8).putInt(9).putInt(0).array();
        List<SavedOperator> saved = List.of(operator("tributary/" + edges.get(0).id(), false, List.of(ofVersion9)));
        assertThatThrownBy(() -> new SourceMigration(edges, false, true).order(saved))
                .isInstanceOf(IOException.class)
                .hasMessageContaining("use a newer release");
    }

    private List<Origin> inputs(int first, int count, boolean topics) {
        List<Origin> inputs = new ArrayList<>();
        for (int number = first; number < first + count; number++) {
            List<SourceFile> files = Collections.nCopies(1 + random.nextInt(3), new SourceFile("part", "/part"));
            inputs.add(
                    topics && random.nextBoolean()
                            ? topic(number)
                            : new Origin.Files(new Place("folder" + number), "edges/file:" + number, files));
        }
        return inputs;
    }

    private static Origin topic(int number) {
        return new Origin.Topic(new Place("kafka:topic" + number), "edges/kafka:topic" + number, "id", Progress.NONE);
    }

    /** The last partition has been begun, and some of the others have not. */
    private List<TopicSplit> partitions(String topic) {
        int count = 1 + random.nextInt(4);
        return IntStream.range(0, count)
                .mapToObj(number -> TopicSplit.unread(new TopicPartition(topic, number), TopicSplit.NO_STOP))
                .map(split -> split.partition().partition() == count - 1 || random.nextBoolean()
                        ? split.at(random.nextInt(1000), 1)
                        : split)
                .toList();
    }

    private static SavedOperator operator(String uid, boolean finished, List<byte[]> splits) {
        return new SavedOperator("id", uid, uid, true, 1, finished, new byte[0], () -> splits);
    }

    private static SavedOperator facts(List<Origin> edges) {
        String text = edges.stream()
                .map(origin -> origin.id().replace(":", "\\:") + "=an input\n")
                .collect(Collectors.joining());
        return new SavedOperator("id", "tributary/guard", "guard", true, 1, false, text.getBytes(UTF_8), List::of);
    }

    private static <S> List<byte[]> versioned(SimpleVersionedSerializer<S> serializer, List<S> splits)
            throws IOException {
        List<byte[]> bytes = new ArrayList<>();
        for (S split : splits) {
            bytes.add(SimpleVersionedSerialization.writeVersionAndSerialize(serializer, split));
        }
        return bytes;
    }

    private static Map<String, List<?>> positions(Order order) throws IOException {
        Map<String, List<?>> positions = new LinkedHashMap<>();
        for (OrderedSplit part : order.start()) {
            SimpleVersionedSerializer<?> serializer =
                    part.splitId().startsWith("topic") ? TopicSplit.SERIALIZER : FilesSplit.SERIALIZER;
            positions.put(
                    part.splitId(),
                    SimpleVersionedSerialization.readVersionAndDeserializeList(
                            serializer, new DataInputDeserializer(part.splits())));
        }
        return positions;
    }
}
