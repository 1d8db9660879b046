package io.tributary.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChangeOptionsTest {
    @ParameterizedTest
    @ValueSource(strings = {"", " ", "0", "-1"})
    void aFieldThatCannotBeIsRefusedByItsOption(String field) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new ChangeOptions(true, field, null, false, null))
                .withMessageStartingWith("--edge-key");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new ChangeOptions(true, null, field, false, null))
                .withMessageStartingWith("--op-column");
    }

    @Test
    void theFutureCannotEndInThePast() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new ChangeOptions(false, null, null, false, Duration.ofSeconds(-1)))
                .withMessageStartingWith("--max-future");
    }

    @Test
    void aKeyOrAWindowImpliesDeletions() {
        assertThat(new ChangeOptions(false, "id", null, false, null).deletions())
                .isTrue();
        assertThat(new ChangeOptions(false, null, null, true, null).deletions()).isTrue();
        assertThat(new ChangeOptions(false, null, "kind", false, null).deletions())
                .isFalse();
    }
}
