package io.tributary.formats.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.tributary.core.Component;
import io.tributary.formats.TimeFormat;
import io.tributary.formats.testing.Reading;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ComponentsTest {
    private static final List<String> PIECES = List.of(
            "a", "7", "é", "😀", "=", "+", "-", "@", "'", "\"", ",", ";", "|", " ", "\t", "\n", "\r", "\0", "\u001a",
            "#", "%", "// ", "{", "[", "\\N", "\uFEFF", "\u00a0", "src", "vertex", "sep=");

    static Stream<Arguments> cells() {
        return Stream.of(
                arguments("=1+1", "'=1+1"),
                arguments("@me", "'@me"),
                arguments("-a", "'-a"),
                arguments("+1+cmd", "'+1+cmd"),
                arguments("'=x", "''=x"),
                arguments("\t=x", "\"'\t=x\""),
                arguments("'x", "'x"),
                arguments("-12.5", "-12.5"),
                arguments("+1 (555) 010-9999", "+1 (555) 010-9999"),
                arguments("a,\"b\"", "\"a,\"\"b\"\"\""),
                arguments(-5L, "-5"));
    }

    @ParameterizedTest
    @MethodSource("cells")
    void onlyFormulasAreGuarded(Object id, String cell) {
        Line line = new ComponentsCsv().row(new Component<>(id, id, 1, true));
        assertThat(line.value()).asString(UTF_8).isEqualTo(cell + "," + cell + ",1");
        assertThat(line.key()).asString(UTF_8).isEqualTo(id.toString());
    }

    @Property(tries = 1000, seed = "12")
    void bothFormsReadBackWhateverOptionsDescribeOtherFiles(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        ByteArrayOutputStream csv = new ByteArrayOutputStream();
        ByteArrayOutputStream jsonl = new ByteArrayOutputStream();
        csv.write((ComponentsCsv.HEADER + "\n").getBytes(UTF_8));
        List<String> edges = new ArrayList<>();
        for (int left = random.nextInt(6); left > 0; left--) {
            Component<String> component = new Component<>(id(random), id(random), 2, true);
            edges.add(component.vertex() + "~" + component.id());
            csv.write(new ComponentsCsv().row(component).value());
            csv.write('\n');
            jsonl.write(new JsonLines(TimeFormat.MS).component(component).value());
            jsonl.write('\n');
        }
        List<String> all =
                List.of("", "", "--no-header", "--separator ;", "--columns a,b", "--columns 2,3", "--encoding latin1");
        String options = all.get(random.nextInt(all.size()));
        assertThat(Reading.with(options).edges(csv.toByteArray()).clean()).isEqualTo(edges);
        assertThat(Reading.with(options).edges(jsonl.toByteArray()).clean()).isEqualTo(edges);
    }

    private static String id(Random random) {
        return String.join(
                "",
                random.ints(1 + random.nextInt(4), 0, PIECES.size())
                        .mapToObj(PIECES::get)
                        .toList());
    }
}
