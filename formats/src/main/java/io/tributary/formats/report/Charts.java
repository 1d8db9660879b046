package io.tributary.formats.report;

import io.tributary.core.Stats;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/** The page's two charts, as inline SVG that takes its colours from the style sheet. */
final class Charts {
    private static final int WIDTH = 520;
    private static final int HEIGHT = 320;
    private static final int LEFT = 46;
    private static final int RIGHT = WIDTH - 16;
    private static final int TOP = 18;
    private static final int BOTTOM = HEIGHT - 46;
    private static final int MAX_LABELS = 9;
    private static final int TICKS = 5;

    private final StringBuilder svg = new StringBuilder();

    private Charts(String description) {
        svg.append(
                "<svg viewBox=\"0 0 " + WIDTH + " " + HEIGHT + "\" role=\"img\" aria-label=\"" + description + "\">\n");
    }

    /** A bar for each class of sizes. The scale is logarithmic, since one giant stands beside thousands of pairs. */
    static String sizes(long[] classes) {
        Charts chart = new Charts("Number of components by size");
        int count = classes.length;
        while (count > TICKS && classes[count - 1] == 0) {
            count--;
        }
        double decades = Math.max(
                1, Math.ceil(Math.log10((double) Arrays.stream(classes).max().orElse(1))));
        // The axis starts below 1, so that a single component has a bar.
        DoubleUnaryOperator y = value -> BOTTOM - (BOTTOM - TOP) * (Math.log10(value) + 0.3) / (decades + 0.3);
        for (long tick = 1; Math.log10((double) tick) <= decades; tick *= 10) {
            chart.gridLine(y.applyAsDouble((double) tick), tick);
        }
        double slot = (double) (RIGHT - LEFT) / count;
        int labelEvery = (count + MAX_LABELS - 1) / MAX_LABELS;
        for (int k = 0; k < count; k++) {
            double middle = LEFT + slot * (k + 0.5);
            if (classes[k] > 0) {
                double top = y.applyAsDouble((double) classes[k]);
                chart.bar(middle, Math.min(0.76 * slot, 48), top, k, classes[k]);
                if (count <= 2 * MAX_LABELS) {
                    chart.text("value", middle, top - 5, Html.brief(classes[k]));
                }
            }
            if (k % labelEvery == 0) {
                chart.text("x", middle, BOTTOM + 17, (k < 2 ? "" : "≤") + Html.brief(1L << k));
            }
        }
        return chart.finish("vertices in the component");
    }

    /** One count along the stream. */
    static String stream(Curve curve, ToLongFunction<Stats> count, String name, String style) {
        Charts chart = new Charts(name + " along the stream");
        long length = Math.max(1, curve.end());
        long most = Math.max(
                1,
                curve.points().stream()
                        .map(Curve.Point::counts)
                        .mapToLong(count)
                        .max()
                        .orElse(1));
        long step = step(most);
        long ceiling = (most + step - 1) / step * step;
        DoubleUnaryOperator x = value -> LEFT + (RIGHT - LEFT) * value / length;
        DoubleUnaryOperator y = value -> BOTTOM - (BOTTOM - TOP) * value / ceiling;
        for (long tick = 0; tick <= ceiling; tick += step) {
            chart.gridLine(y.applyAsDouble((double) tick), tick);
        }
        for (long tick = 0; tick <= length; tick += step(length)) {
            chart.text("x", x.applyAsDouble((double) tick), BOTTOM + 17, Html.brief(tick));
        }
        String points = curve.points().stream()
                .map(point -> Html.decimal(x.applyAsDouble((double) point.position())) + ","
                        + Html.decimal(y.applyAsDouble((double) count.applyAsLong(point.counts()))))
                .collect(Collectors.joining(" "));
        String end = Html.decimal(x.applyAsDouble((double) curve.end()));
        chart.svg.append("<polygon class=\"" + style + "\" points=\"" + points + " " + end + "," + BOTTOM + "\"/>\n");
        chart.svg.append("<polyline class=\"" + style + "\" points=\"" + points + "\"/>\n");
        return chart.finish(curve.changing() ? "samples, in the order taken" : "edges read");
    }

    /** The smallest of 1, 2, 5, 10, 20 and so on that covers a range in a few ticks. */
    private static long step(long range) {
        for (long power = 1; ; power *= 10) {
            for (long step : new long[] {power, 2 * power, 5 * power}) {
                if (step * TICKS >= range) {
                    return step;
                }
            }
        }
    }

    private void bar(double middle, double width, double top, int sizeClass, long components) {
        String sizes =
                (sizeClass < 2 ? "" : Html.count((1L << (sizeClass - 1)) + 1) + " to ") + Html.count(1L << sizeClass);
        svg.append("<rect rx=\"2\" x=\"%s\" y=\"%s\" width=\"%s\" height=\"%s\"><title>%s of size %s</title></rect>\n"
                .formatted(
                        Html.decimal(middle - width / 2),
                        Html.decimal(top),
                        Html.decimal(width),
                        Html.decimal(BOTTOM - top),
                        Html.count(components),
                        sizes));
    }

    private void gridLine(double y, long value) {
        svg.append("<path class=\"grid\" d=\"M" + LEFT + " " + Html.decimal(y) + "H" + RIGHT + "\"/>\n");
        text("y", LEFT - 8, y + 4, Html.brief(value));
    }

    private void text(String style, double x, double y, String text) {
        svg.append("<text class=\"%s\" x=\"%s\" y=\"%s\">%s</text>\n"
                .formatted(style, Html.decimal(x), Html.decimal(y), text));
    }

    private String finish(String axisTitle) {
        svg.append("<path class=\"axis\" d=\"M" + LEFT + " " + BOTTOM + "H" + RIGHT + "\"/>\n");
        text("x", (LEFT + RIGHT) / 2.0, HEIGHT - 6, axisTitle);
        return svg + "</svg>";
    }
}
