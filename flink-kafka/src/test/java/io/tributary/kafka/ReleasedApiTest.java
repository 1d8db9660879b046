package io.tributary.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import io.tributary.testing.PublicApi;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ReleasedApiTest {
    @Test
    void nothingThatWasReleasedHasBroken() throws Exception {
        PublicApi released = PublicApi.read(Path.of("src/test/released-api.txt"));
        assertThat(released.lines()).isNotEmpty();
        assertThat(PublicApi.of(Path.of("target/classes"), getClass().getClassLoader())
                        .breaksOf(released))
                .isEmpty();
    }
}
