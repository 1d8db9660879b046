package io.tributary.formats.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.tributary.formats.TimeFormat;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ErrorForTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"id":"q1","op":"path"}        | {"id":"q1","error":"no"}
            {"id":-1.5e3,"op":"path"}      | {"id":-1.5e3,"error":"no"}
            {"id":"a\\",\\\\","op":"path"} | {"id":"a\\",\\\\","error":"no"}
            {"op":"path","id":"x","a":1}   | {"error":"no"}
            """)
    void anErrorKeepsTheKeyAndTheIdOfTheLineThatItReplaces(String line, String error) {
        Line replaced = new JsonLines(TimeFormat.MS).errorFor(new Line(new byte[] {7}, line.getBytes(UTF_8)), "no");
        assertThat(replaced.key()).containsExactly(7);
        assertThat(replaced.value()).asString(UTF_8).isEqualTo(error);
    }
}
