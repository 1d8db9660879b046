package io.tributary.formats.ids;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.tributary.core.IdType;
import io.tributary.formats.testing.Reading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IdFileReaderTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "null\n#N/A\nno name\n", "\uFEFF# junk\r\n null \r\n\r\n#N/A\r\n\"no name\"",
                "reason;User_ID\nbug;null\nsheet;#N/A\nform;no name\n",
                        "Junk ids,\nExported,\n\nid,reason\nnull,bug\n#N/A,sheet\nno name,form\n",
                "[\"null\", \"#N/A\", \"no name\"]",
                        "{\"id\":\"null\",\"why\":\"bug\"}\n{\"id\":\"#N/A\"}\n{\"vertex\":\"no name\"}\n"
            })
    void everyFormGivesTheSameIds(String file) {
        Reading reading = Reading.plain().ids(file.getBytes(UTF_8));
        assertThat(reading.clean()).containsExactly("null", "#N/A", "no name");
        assertThat(reading.warnings).isEmpty();
    }

    @Test
    void aLineThatCouldBeAHeaderIsBlockedIfItCanBeAnId() {
        byte[] file = "id\n0\n".getBytes(UTF_8);
        assertThat(Reading.plain().ids(file).clean()).containsExactly("id", "0");
        assertThat(Reading.with("--int64").ids(file).clean()).containsExactly("0");
    }

    @Test
    void aLineOfSeveralFieldsIsBad() {
        assertThat(Reading.plain().ids("a\nb,c\n".getBytes(UTF_8)).messages())
                .singleElement()
                .asString()
                .startsWith("in:2: expected one id");
    }

    @Test
    void anIdOnTheCommandLineIsTakenExactly() {
        assertThat(IdFileReader.parseId(IdType.TEXT, " a,b")).isEqualTo(" a,b");
        assertThat(IdFileReader.parseId(IdType.INT64, "-1")).isEqualTo(-1);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> IdFileReader.parseId(IdType.INT64, "null"))
                .withMessageStartingWith("--block-id \"null\" is not");
    }
}
