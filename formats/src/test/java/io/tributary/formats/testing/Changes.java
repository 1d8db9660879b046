package io.tributary.formats.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;

/** Checks of input that must mean the same in a file and in a Kafka record. It is written as {@link Reading#json} takes it. */
public final class Changes {
    private Changes() {}

    /** Checks that nothing is bad, and that the entries are those listed with a semicolon after all but the last. */
    public static void assertGives(String options, String text, String entries) {
        for (Reading reading : bothWays(options, text)) {
            assertThat(String.join("; ", reading.clean())).isEqualTo(entries);
        }
    }

    /** Checks that the one record is bad and leaves nothing, for a reason that has the words. */
    public static void assertBad(String options, String text, String... words) {
        for (Reading reading : bothWays(options, text)) {
            assertThat(reading.records).isEmpty();
            assertThat(reading.reason()).contains(words);
        }
    }

    /** What a file and a record give. Two slashes stand for a line break. */
    public static List<Reading> bothWays(String options, String text) {
        String input = Reading.json(text).replace("//", "\n");
        return List.of(Reading.with(options).edges(input), Reading.with(options).edgeRecords(input));
    }
}
