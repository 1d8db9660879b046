package io.tributary.formats.edges;

import static io.tributary.formats.testing.Reading.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tributary.core.Blocklist;
import io.tributary.core.EdgeBatch;
import io.tributary.core.IdType;
import io.tributary.formats.testing.Reading;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EdgeFileReaderTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            --deletions   | {'u':1,'v':2}//{'before':{'u':1,'v':2},'after':{'u':1,'v':4}}//{'u'://{'before':{'u':1,'v':4},'after':{'u':1,'v':3}}//{'op':'erase','vertex':1} | 3 | 5
            --edge-key id | op,id,src,dst//,1,a,b//,1,a,3//,1,a,//op,id,src,dst//d,1,,//,,a,b | 2 | 5
            --deletions   | p sp 4 3//a 1 2 1//a 1 3 1//a 1 9 1 | 5 | 7
            """)
    void theCountOfRecordsLeadsBackToTheSamePlace(String options, String text, int good, int records)
            throws IOException {
        String file = json(text).replace("//", "\n");
        List<String> entries = Reading.with(options + " --block-id 3").edges(file).records;
        for (int max = 1; max <= records; max++) {
            Reading reading = Reading.with(options + " --block-id 3");
            try (EdgeFileReader<String> reader = open(reading, file)) {
                EdgeBatch<String> batch = IdType.TEXT.newBatch();
                int counted = 0;
                while (counted + findings(reading) < max) {
                    reader.read(batch, max - counted - findings(reading));
                    counted += reader.goodRecords();
                }
                assertThat(counted + findings(reading)).isEqualTo(max);
                assertThat(Reading.shown(batch)).isEqualTo(oneByOne(options, file, max));
                for (boolean more = true; more; counted += reader.goodRecords()) {
                    more = reader.read(batch, 100);
                }
                assertThat(counted).isEqualTo(good);
                assertThat(findings(reading)).isEqualTo(records - good);
                assertThat(Reading.shown(batch)).isEqualTo(entries);
                assertThat(reader.read(batch, 100)).isFalse();
                assertThat(reader.goodRecords()).isZero();
            }
        }
    }

    private static List<String> oneByOne(String options, String file, int records) throws IOException {
        try (EdgeFileReader<String> reader = open(Reading.with(options + " --block-id 3"), file)) {
            EdgeBatch<String> batch = IdType.TEXT.newBatch();
            for (int i = 0; i < records; i++) {
                reader.read(batch, 1);
            }
            return Reading.shown(batch);
        }
    }

    private static int findings(Reading reading) {
        return reading.rejects.size() + reading.blocked.size();
    }

    private static EdgeFileReader<String> open(Reading reading, String file) throws IOException {
        return new EdgeFileReader<>(
                reading.input(() -> new ByteArrayInputStream(file.getBytes(UTF_8))),
                IdType.TEXT,
                reading.options(),
                Blocklist.of(IdType.TEXT, List.of("3")),
                reading);
    }
}
