package io.tributary.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.tributary.formats.row.Row;
import io.tributary.formats.row.Times;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeFormatTest {
    @ParameterizedTest
    @CsvSource({
        "MS, 1700000000000, 1700000000000000",
        "S, 1.25, 1250000",
        "S, 1.7e9, 1700000000000000",
        "MS, -0.0001, -1",
        "MS, 1970-01-02, 86400000000",
        "S, 1970-01-01T00:00:01.5Z, 1500000",
        "S, 1970-01-01 00:01, 60000000",
        "S, 1970-01-01T02:00:00+02:00, 0",
        "S, 1970-01-01 00:00:00 -0100, 3600000000"
    })
    void timesBecomeMicroseconds(TimeFormat unit, String time, long micros) throws BadRecord {
        assertThat(unit.parse(time)).isEqualTo(micros);
        assertThat(Times.read(Row.of(List.of(time)), 0, unit)).isEqualTo(micros);
    }

    @ParameterizedTest
    @CsvSource({
        "03/04/2026, ambiguous",
        "2026-02-30, calendar",
        "2026-01-01T25:00, calendar",
        "1700000000000000000, out of range",
        "noon, ISO-8601"
    })
    void otherTimesAreRefusedWithTheCause(String time, String cause) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> TimeFormat.MS.parse(time))
                .withMessageContaining(cause);
    }

    @Property(tries = 300, seed = "2")
    void aTimeThatIsWrittenReadsBack(@ForAll TimeFormat unit, @ForAll long any) {
        assertThat(unit.parse(unit.format(any / 2))).isEqualTo(any / 2);
    }
}
