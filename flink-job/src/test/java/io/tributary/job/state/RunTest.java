package io.tributary.job.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tributary.job.plan.Facts;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunTest {
    @TempDir
    Path root;

    @Test
    void ofTwoRunsThatLookedAtOnceTheOneThatBeginsOvertakesTheOther() throws Exception {
        Run first = look();
        Run second = look();
        assertThat(second.path()).isEqualTo(first.path()).doesNotExist();
        first.begin();
        assertThat(List.of(first.hasBegun(), first.isOvertaken())).containsExactly(true, false);
        assertThat(List.of(second.hasBegun(), second.isOvertaken())).containsExactly(false, true);

        Run later = look();
        later.begin();
        assertThat(later.jobToken()).isEqualTo(first.jobToken());
        assertThat(first.isOvertaken()).isTrue();
        assertThat(first.path()).exists();
    }

    private Run look() throws Exception {
        try (StateDirectory directory = new StateDirectory(root, Duration.ZERO)) {
            assertThatThrownBy(() -> new StateDirectory(root, Duration.ZERO)).hasMessageContaining("in use");
            return directory.nextRun(new Facts(Map.of()), "t" + System.nanoTime());
        }
    }
}
