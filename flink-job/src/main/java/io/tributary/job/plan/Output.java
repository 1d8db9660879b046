package io.tributary.job.plan;

import java.util.Locale;

/** What a run can write. */
public enum Output {
    /** The answers to queries. */
    ANSWERS,
    /** The merge feed. */
    MERGES,
    /** The table of vertex to component, as updates. */
    ASSIGNMENTS,
    /** Bad records and blocked edges. */
    REJECTS,
    /** Each vertex with its component, at the end. */
    COMPONENTS,
    /** The HTML page, at the end. */
    REPORT;

    /** The name in its option and its uids. */
    public String role() {
        return name().toLowerCase(Locale.ROOT);
    }
}
