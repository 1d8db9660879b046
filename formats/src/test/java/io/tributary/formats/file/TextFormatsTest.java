package io.tributary.formats.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.tributary.formats.testing.Reading;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Where two formats could take a file, the order of the list decides. */
class TextFormatsTest {
    static Stream<Arguments> claimedTwice() {
        return Stream.of(
                arguments("%%MatrixMarket matrix coordinate\n{\"src\":1,\"dst\":2}\n", "JSON"),
                arguments("% sym unweighted\np edge 2 1\n", "KONECT"),
                arguments("p edge 2 1\ne 1 2\n", "DIMACS"));
    }

    @ParameterizedTest
    @MethodSource("claimedTwice")
    void theEarlierFormatReadsTheFile(String file, String format) {
        assertThat(Reading.plain().edges(file).notes).singleElement().asString().startsWith("in: UTF-8, " + format);
    }

    @Test
    void onlyEdgesComeInTheFormatsOfCollections() {
        String file = "% sym unweighted\n1 2\n";
        assertThat(Reading.plain().queries(file).notes)
                .singleElement()
                .asString()
                .contains("separated by white space");
        assertThat(Reading.plain().ids(file.getBytes(UTF_8)).notes)
                .singleElement()
                .asString()
                .contains("one id a line");
    }
}
