package io.tributary.formats.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tributary.core.Component;
import io.tributary.core.Stats;
import io.tributary.core.identity.Refusal;
import io.tributary.core.identity.RefusalTally;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Gathers what a run found, in bounded memory, and shows it as one HTML page that needs no script and no network. Not
 * safe for use by several threads.
 */
@SuppressWarnings("deprecation") // it is deprecated for users only
public final class Report {
    private static final int LISTED = 10;
    private static final int MAX_SAMPLES = 512;

    /** Larger first, and then in the order of ids, so that the page does not depend on the order of calls. */
    private static final Comparator<Component<?>> RANK =
            Comparator.<Component<?>>comparingLong(c -> -c.size()).thenComparing(Component::id, Report::compareIds);

    /** Class {@code k} counts the components of more than 2^(k-1) and up to 2^k vertices. */
    private final long[] sizeClasses = new long[Long.SIZE];

    private final PriorityQueue<Component<?>> largest = new PriorityQueue<>(RANK.reversed());
    private final RefusalTally<Object> refusals = new RefusalTally<>();
    private final boolean deletions;
    private List<Stats> samples = new ArrayList<>();
    private long stride = 1;
    private long sampled;
    private Stats last = new Stats(0, 0, 0, 0);

    /** Whether the samples so far could be those of a graph that only grows, so that edges measure the stream. */
    private boolean growing = true;

    /** A report on a graph that has deletions or not. With them, its edges are the live pairs. */
    public Report(boolean deletions) {
        this.deletions = deletions;
    }

    /** Counts a component. Call it once for each. */
    public void add(Component<?> component) {
        sizeClasses[Long.SIZE - Long.numberOfLeadingZeros(component.size() - 1)]++;
        if (largest.size() < LISTED || RANK.compare(component, largest.element()) < 0) {
            largest.add(component);
            if (largest.size() > LISTED) {
                largest.remove();
            }
        }
    }

    /** Counts an edge that a limit has refused. */
    public void refused(Refusal<?> refusal) {
        refusals.add(refusal);
    }

    /** Notes the counts at a point of the stream. Call it in order: the last call gives the final counts. */
    public void sample(Stats stats) {
        long declared = stats.vertices() - last.vertices();
        boolean onlyDeclared = stats.edges() == last.edges()
                && stats.components() - last.components() == declared
                && (declared > 0 || stats.equals(last));
        growing &= declared >= 0 && (stats.edges() > last.edges() || onlyDeclared);
        last = stats;
        if (sampled++ % stride == 0) {
            samples.add(stats);
        }
        if (samples.size() == MAX_SAMPLES) {
            List<Stats> all = samples;
            samples = IntStream.range(0, MAX_SAMPLES / 2)
                    .mapToObj(i -> all.get(2 * i))
                    .collect(Collectors.toCollection(ArrayList::new));
            stride *= 2;
        }
    }

    /** The page, for a graph that was read from the named sources. */
    public String html(List<String> sourceNames) {
        return ReportPage.html(
                sourceNames,
                curve(),
                last,
                sizeClasses,
                largest.stream().sorted(RANK).toList(),
                refusals);
    }

    private Curve curve() {
        boolean changing = deletions || !growing;
        List<Curve.Point> points = new ArrayList<>(List.of(new Curve.Point(0, new Stats(0, 0, 0, 0))));
        for (int i = 0; i < samples.size(); i++) {
            points.add(
                    new Curve.Point(changing ? i * stride + 1 : samples.get(i).edges(), samples.get(i)));
        }
        points.add(new Curve.Point(changing ? sampled : last.edges(), last));
        return new Curve(points.stream().distinct().toList(), changing);
    }

    private static int compareIds(Object one, Object other) {
        if (one instanceof Long a && other instanceof Long b) {
            return a.compareTo(b);
        }
        byte[] a = one.toString().getBytes(UTF_8);
        byte[] b = other.toString().getBytes(UTF_8);
        return a.length != b.length ? a.length - b.length : Arrays.compareUnsigned(a, b);
    }
}
