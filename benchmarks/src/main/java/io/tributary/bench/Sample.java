package io.tributary.bench;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** Repeated measurements of one quantity. */
public record Sample(int count, double min, double median, double max) {
    /** Sums up one value or more. */
    public static Sample of(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        int count = sorted.length;
        if (count == 0) {
            throw new IllegalArgumentException("a sample needs a value");
        }
        return new Sample(count, sorted[0], (sorted[(count - 1) / 2] + sorted[count / 2]) / 2, sorted[count - 1]);
    }

    /** Sums up one figure of each of some runs. */
    public static <R> Sample of(List<R> runs, ToDoubleFunction<R> figure) {
        return of(runs.stream().mapToDouble(figure));
    }

    /** The mean that suits ratios: it does not depend on which side is the baseline. */
    public static double geometricMean(List<Double> ratios) {
        return Math.exp(ratios.stream().mapToDouble(Math::log).average().orElseThrow());
    }

    /** The distance from the least value to the greatest, as a fraction of the median. */
    public double spread() {
        return (max - min) / median;
    }

    /** The median in the given unit, and the spread if there is more than one value: {@code 41.25 (6%)}. */
    public String format(double unit) {
        String figure = Report.format("%.2f", median / unit);
        return count == 1 ? figure : Report.format("%s (%.0f%%)", figure, 100 * spread());
    }
}
