package io.tributary.formats.edges;

import io.tributary.formats.Findings;
import io.tributary.formats.Reject;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Holds back the rejects of a value's lines until it is known that the value is not bad as a whole. */
final class HeldFindings implements Findings {
    private final Findings findings;
    private final List<Runnable> held = new ArrayList<>();

    HeldFindings(Findings findings) {
        this.findings = findings;
    }

    /** Forgets what is held. */
    void drop() {
        held.clear();
    }

    /** Passes on what is held. */
    void release() {
        held.forEach(Runnable::run);
        held.clear();
    }

    @Override
    public void bad(Reject reject) {
        held.add(() -> findings.bad(reject));
    }

    @Override
    public void badQuery(Reject reject, @Nullable String id) {
        held.add(() -> findings.badQuery(reject, id));
    }

    @Override
    public void blocked(Reject reject) {
        held.add(() -> findings.blocked(reject));
    }

    @Override
    public void note(String line) {
        findings.note(line);
    }

    @Override
    public void warning(String line) {
        findings.warning(line);
    }

    @Override
    public void fields(Collection<String> missing, Collection<String> seen) {
        findings.fields(missing, seen);
    }
}
