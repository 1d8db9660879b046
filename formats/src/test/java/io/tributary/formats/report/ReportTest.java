package io.tributary.formats.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.tributary.core.Component;
import io.tributary.core.Stats;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportTest {
    private final Report report = new Report(false);

    @Test
    void thePageShowsCountsSizesAndTheLargestComponents() {
        add("big", 1200);
        IntStream.range(0, 30).forEach(i -> add("v" + i, 1));
        report.sample(new Stats(1230, 5000, 31, 1200));
        assertThat(report.html(List.of("g.csv")))
                .contains(
                        "<code>g.csv</code>",
                        "<dd>1,230</dd>",
                        "<dd>5,000</dd>",
                        "<dd>31</dd>",
                        "97.6%",
                        "30 of size 1<",
                        "1 of size 1,025 to 2,048")
                .containsSubsequence("<td>big</td>", "<td>v0</td>", "<td>v8</td>")
                .doesNotContain("<td>v9</td>", "NaN", "Infinity");
    }

    @Test
    void idsAndNamesCannotBecomeMarkup() {
        add("<script>alert('x')</script>\u202E", 1);
        report.sample(new Stats(1, 0, 1, 1));
        assertThat(report.html(List.of("\"><img src=x>&")))
                .contains("&#60;script&#62;alert(&#39;x&#39;)", "\\u202E", "&#34;&#62;&#60;img src=x&#62;&#38;")
                .doesNotContain("<script", "<img", "NaN", "Infinity");
    }

    @Test
    void thePageNeedsNoNetworkAndStaysSmall() {
        for (int i = 1; i <= 200_000; i++) {
            add("x".repeat(100) + i, 2);
            report.sample(new Stats(2L * i, i, i, 2));
        }
        assertThat(report.html(Collections.nCopies(5000, "part")))
                .contains("default-src 'none'", "<dd>400,000</dd>", "and 4,994 more")
                .doesNotContain("http:", "https:", "href", "url(", "src=")
                .hasSizeLessThan(50_000);
    }

    @Test
    void anEmptyGraphHasAPageToo() {
        assertThat(report.html(List.of())).contains("The graph is empty").doesNotContain("<svg", "NaN");
    }

    @Test
    void aGrowingGraphIsDrawnAgainstItsEdges() {
        report.sample(new Stats(4, 0, 4, 1));
        report.sample(new Stats(4, 1, 3, 2));
        report.sample(new Stats(4, 4, 1, 4));
        String page = report.html(List.of());
        assertThat(page).contains("edges read", "repeats and self-loops included");
        assertThat(alongTheStream(page)).containsExactly(46.0, 46.0, 160.5, 504.0);
    }

    @ParameterizedTest
    @CsvSource({"2, 1, 1, 2", "6, 3, 3, 2", "5, 3, 3, 3"})
    void edgesThatFallOrStayLevelAreDrawnInTheOrderOfTheSamples(long vertices, long edges, long components, long most) {
        report.sample(new Stats(4, 3, 2, 3));
        report.sample(new Stats(vertices, edges, components, most));
        report.sample(new Stats(4, 3, 2, 3));
        report.sample(new Stats(4, 4, 1, 4));
        String page = report.html(List.of());
        assertThat(page).contains("in the order taken", "live pairs").doesNotContain("edges read");
        assertThat(alongTheStream(page)).containsExactly(46.0, 160.5, 275.0, 389.5, 504.0);
    }

    @Test
    void aLongRunWithDeletionsStaysInsideItsChart() {
        Report changing = new Report(true);
        for (int i = 1; i <= 5000; i++) {
            changing.sample(new Stats(2L * i, i, i, 2));
        }
        String page = changing.html(List.of());
        assertThat(page).contains("live pairs");
        assertThat(alongTheStream(page))
                .isSorted()
                .startsWith(46.0)
                .endsWith(504.0)
                .hasSizeBetween(256, 514);
    }

    @Test
    void aGraphThatHasLostEverythingKeepsItsCurves() {
        report.sample(new Stats(2, 1, 1, 2));
        report.sample(new Stats(0, 0, 0, 0));
        String page = report.html(List.of());
        assertThat(page).contains("All that it held is gone").doesNotContain("No edge or vertex was read", "NaN");
        assertThat(alongTheStream(page)).containsExactly(46.0, 275.0, 504.0);
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "999, 999", "1000, 1K", "1234567, 1.23M", "999999, 1M"})
    void numbersOnAxesAreBrief(long value, String brief) {
        assertThat(Html.brief(value)).isEqualTo(brief);
    }

    /** Where the points of the first curve are, from left to right. */
    private static List<Double> alongTheStream(String page) {
        String points = page.split("<polyline class=\"main\" points=\"", 2)[1].split("\"", 2)[0];
        return Stream.of(points.split(" "))
                .map(point -> Double.valueOf(point.substring(0, point.indexOf(','))))
                .toList();
    }

    private void add(String id, long size) {
        report.add(new Component<>(id, id, size, true));
    }
}
