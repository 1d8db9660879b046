package io.tributary.bench.engine.changes;

import io.tributary.bench.Report;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Option;

/** The parts of the suite, and the options that choose among them. */
public final class ChangeSuite {
    private enum Part {
        MINIBATCHES,
        JGRAPHT,
        RATE,
        LOADING,
        HEAP,
        WINDOW;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    @Option(
            names = "--change-parts",
            split = ",",
            paramLabel = "NAME",
            description = "For the changes suite: any of ${COMPLETION-CANDIDATES} (default: all).")
    private List<Part> parts = new ArrayList<>();

    @Option(
            names = "--change-streams",
            split = ",",
            paramLabel = "NAME",
            description = "For the changes suite: any of ${COMPLETION-CANDIDATES} (default: all)."
                    + " The parts rate and window each have a stream of their own.")
    private List<Family> families = new ArrayList<>();

    /**
     * Measures and reports.
     *
     * @throws IllegalStateException if a contender's result is wrong
     */
    public void run(int vertices, int threads, int rounds, Report report) {
        Plan plan = new Plan(List.copyOf(chosen(Family.class, families)), vertices, threads, rounds);
        report.progress("Warming up the changing graph");
        Minibatches.warmUp(plan.shrunk(16));
        for (Part part : chosen(Part.class, parts)) {
            switch (part) {
                case MINIBATCHES -> Minibatches.besideRecomputing(plan, report);
                case JGRAPHT -> Minibatches.besideJGraphT(plan.shrunk(16), report);
                case RATE -> BesideGrowing.rate(plan, report);
                case LOADING -> BesideGrowing.loading(plan, report);
                case HEAP -> EdgeFootprint.measure(plan, report);
                case WINDOW -> new Window(plan).measure(report);
            }
        }
    }

    private static <E extends Enum<E>> EnumSet<E> chosen(Class<E> type, List<E> named) {
        return named.isEmpty() ? EnumSet.allOf(type) : EnumSet.copyOf(named);
    }
}
