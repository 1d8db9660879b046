package io.tributary.bench;

/** A bound that a figure should keep. */
public record Target(String measure, boolean isFloor, double bound) {
    /** A target that higher figures meet. */
    public static Target atLeast(String measure, double bound) {
        return new Target(measure, true, bound);
    }

    /** A target that lower figures meet. */
    public static Target atMost(String measure, double bound) {
        return new Target(measure, false, bound);
    }

    /** One line with the figure, the bound and the verdict. */
    public String judge(double figure) {
        boolean met = isFloor ? figure >= bound : figure <= bound;
        return Report.format(
                "Target %s: %s is %.2f, and should be at %s %s",
                met ? "met" : "MISSED", measure, figure, isFloor ? "least" : "most", bound);
    }
}
