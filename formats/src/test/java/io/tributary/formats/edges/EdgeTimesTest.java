package io.tributary.formats.edges;

import static io.tributary.formats.testing.Changes.assertGives;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tributary.formats.BadInputException;
import io.tributary.formats.BadRecord;
import io.tributary.formats.row.Row;
import io.tributary.formats.testing.Reading;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EdgeTimesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            --window                   | op,src,dst,ts//,a,b,1//d,a,b,//d,a,b,soon                 | a~b@1000; DELETE a~b; DELETE a~b
            --window                   | op,src,dst//delete,a,b                                    | DELETE a~b
            --window                   | {'op':'d','src':1,'dst':2,'ts':1,'time':2}                | DELETE 1~2
            --window --op-column 1     | +,a,b,1//-,a,b                                            | a~b@1000; DELETE a~b
            --window --columns x,y,z   | {'x':1,'y':2,'z':3}//{'op':'d','x':1,'y':2}               | 1~2@3000; DELETE 1~2
            --window --columns x,y,z   | {'vertex':'a','z':3}                                      | a@3000
            --window                   | {'before':{'u':1,'v':2,'ts':1},'after':{'u':1,'v':3,'ts':2}} | DELETE 1~2; 1~3@2000
            --window --columns after.u,after.v,ts_ms | {'op':'c','after':{'u':1,'v':2},'ts_ms':3}  | 1~2@3000
            """)
    void onlyWhatIsAddedNeedsATime(String options, String text, String entries) {
        assertGives(options, text, entries);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"{\"src\":1,\"dst\":2} | 1~2@5", "{\"vertex\":1} | 1@5"})
    void aMissingTimeIsTheRecordsOrElseNamesTheWindow(String text, String entry) {
        assertThat(Reading.with("--window").edgeRecords(text).clean()).containsExactly(entry);
        Reading file = Reading.with("--window").edges(text);
        assertThat(file.records).isEmpty();
        assertThat(file.reason()).contains("no time", "--window").doesNotContain("event-time");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a,b\n", "op,src,dst\nd,a,b\nc,a,b\n", "p sp 2 1\na 1 2 1\n"})
    void aFileWithoutTimesIsRefusedInTheNameOfTheWindow(String file) {
        assertThatThrownBy(() -> Reading.with("--window").edges(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("--window needs a time");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--timed", "--window"})
    void aTimeFarAheadIsBad(String option) {
        Reading reading = Reading.with(option + " --max-future P1D").edgeRecords("a,b,1", "c,d,9999-01-01");
        assertThat(reading.records).containsExactly("a~b@1000");
        assertThat(reading.reason()).contains("9999-01-01", "--max-future");
        assertThat(Reading.with(option).edgeRecords("c,d,9999-01-01").clean()).hasSize(1);
    }

    @Test
    void theClockIsReadOnlyWhereItCouldMatter() throws BadRecord {
        AtomicLong now = new AtomicLong(1000);
        AtomicInteger looks = new AtomicInteger();
        EdgeTimes times =
                new EdgeTimes(Reading.with("--window --max-future PT1S").options(), () -> {
                    looks.incrementAndGet();
                    return now.get();
                });
        for (long millis = 0; millis <= 2000; millis++) {
            assertThat(times.read(Row.of(List.of(Long.toString(millis))), 0, false))
                    .isEqualTo(1000 * millis);
        }
        assertThat(looks).hasValue(1);

        times.fallBackOn(2_000_001);
        assertThatThrownBy(() -> times.read(new Row(), 0, false)).hasMessageContaining("--max-future");
        now.incrementAndGet();
        assertThat(times.read(new Row(), 0, false)).isEqualTo(2_000_001);
    }
}
