package io.tributary.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tributary.formats.testing.Noise;
import io.tributary.formats.testing.Reading;
import io.tributary.formats.testing.Trickle;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class AnyBytesTest {
    private static final List<String> OPTIONS = List.of(
            "",
            "",
            "",
            "--int64",
            "--timed",
            "--header",
            "--no-header",
            "--columns 2,3",
            "--columns src,dst,time --timed",
            "--separator ;",
            "--separator #",
            "--deletions",
            "--window --op-column 1",
            "--edge-key id",
            "--edge-key 1 --int64",
            "--edge-key @key",
            "--encoding latin1",
            "--encoding UTF-16");

    @Property(tries = 3000, seed = "3")
    void aFileGivesTheSameRecordsOrRefusalHoweverItArrives(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] file = Noise.bytes(random);
        String options = Noise.pick(random, OPTIONS);
        assertThat(outcome(options, reading -> reading.edges(() -> new Trickle(file, random, 5))))
                .isEqualTo(outcome(options, reading -> reading.edges(file)));
        outcome(options, reading -> reading.queries(file));
        outcome(options, reading -> reading.ids(file));
    }

    @Property(tries = 7000, seed = "4")
    void aRecordNeverThrowsAndAQueryAlwaysGetsAReply(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] value = Noise.bytes(random);
        String options = Noise.pick(random, OPTIONS);
        checkRejects(Reading.with(options).edgeRecord(value));
        checkRejects(Reading.with(options).keyedRecord(new String(value, UTF_8), null));
        Reading queries = Reading.with(options).queryRecord(null, value);
        assertThat(queries.records.size() + queries.badQueryIds.size()).isPositive();
    }

    @Property(tries = 300, seed = "5")
    void bytesWithoutAnyFormDoNoHarmEither(@ForAll byte[] bytes) {
        outcome("", reading -> reading.edges(bytes));
        checkRejects(Reading.plain().edgeRecord(bytes).queryRecord(bytes, bytes));
    }

    private static List<?> outcome(String options, Consumer<Reading> read) {
        Reading reading = Reading.with(options);
        try {
            read.accept(reading);
        } catch (BadInputException refusal) {
            assertThat(refusal).hasMessageStartingWith("in:");
            return List.of(refusal.getMessage());
        }
        checkRejects(reading);
        return List.of(reading.records, reading.rejects, reading.notes, reading.warnings);
    }

    private static void checkRejects(Reading reading) {
        assertThat(reading.messages()).allMatch(message -> message.chars().noneMatch(Character::isISOControl));
    }
}
