package io.tributary.bench.job;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tributary.core.Stats;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class RaceTest {
    @Test
    void aWrongCountFailsTheRace() throws IOException {
        Race.Check check = Race.counts(new Stats(5, 3, 2, 3));
        check.check("right", "{\"vertices\":5,\"edges\":3,\"components\":2,\"largest\":3}");
        assertThatThrownBy(() -> check.check("wrong", "{\"vertices\":5,\"edges\":3,\"components\":1,\"largest\":3}"))
                .hasMessageStartingWith("wrong said");
    }
}
