package io.tributary.bench.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

/** The suites run at a tiny size, and their checks pass. */
@Tag("slow")
class JobCommandTest {
    @Test
    void eachSuiteOfWholeProcessesGivesItsMeasurements() {
        StringWriter out = new StringWriter();
        int status = new CommandLine(new JobCommand())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOut(new PrintWriter(out))
                .execute("--suite people,queries,formats --edges 4000 --vertices 1000 --rounds 1 --json".split(" "));
        assertThat(status).isZero();
        assertThat(out.toString())
                .contains(
                        "\"stream\":\"merges\"",
                        "\"stream\":\"three edges\"",
                        "\"stream\":\"queries\"",
                        "\"contender\":\"Avro\"");
    }
}
