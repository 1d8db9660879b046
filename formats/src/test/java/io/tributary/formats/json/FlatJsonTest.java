package io.tributary.formats.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tributary.formats.BadRecord;
import io.tributary.formats.Content;
import io.tributary.formats.row.ColumnFinder;
import io.tributary.formats.row.Row;
import io.tributary.formats.testing.Noise;
import io.tributary.formats.testing.Reading;
import io.tributary.formats.testing.Rows;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The short way through JSON either declines, or gives what Jackson gives. */
class FlatJsonTest {
    private static final int CASES = 500;

    @Property(tries = 100, seed = "8")
    void flatJsonAgreesWithJackson(@ForAll long seed) throws BadRecord {
        Random random = new Random(seed);
        Row values = new Row();
        JsonRecord json =
                new JsonRecord(new ColumnFinder(Content.EDGES, Reading.plain().options()), values);
        int taken = 0;
        for (int i = 0; i < CASES; i++) {
            StringBuilder text = new StringBuilder("{\"src\":\"a long name\", \"n\":-10,\"dst\":0}");
            for (int edits = random.nextInt(3); edits >= 0; edits--) {
                int at = random.nextInt(text.length());
                text.replace(at, at + random.nextInt(2), Noise.text(random, Noise.JSON, 2));
            }
            byte[] bytes = text.toString().getBytes(UTF_8);
            if (json.readPlain(bytes, 0, bytes.length)) {
                taken++;
                List<?> fast = List.of(json.names(), Rows.fields(values));
                json.read(text.toString());
                assertThat(fast).as(text.toString()).isEqualTo(List.of(json.names(), Rows.fields(values)));
            }
        }
        assertThat(taken).isPositive();
    }
}
