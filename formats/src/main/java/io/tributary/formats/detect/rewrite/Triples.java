package io.tributary.formats.detect.rewrite;

import io.tributary.formats.Content;
import io.tributary.formats.detect.Probe;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** N-Triples and N-Quads. A triple links its subject and object. One whose object is a literal only declares its subject. */
public final class Triples implements Rewriting {
    private static final String NODE = "(<[^<>\\s]*+>|_:\\S++)";
    private static final Pattern TRIPLE = Pattern.compile("\\s*+" + NODE + "\\s*+<([^<>\\s]*+)>\\s*+(?:" + NODE
            + "(?:\\s++" + NODE + ")?\\s*+|\".*\".*)\\.\\s*+(#.*)?");

    @Override
    public boolean apply(Probe probe) {
        List<String> first = Lines.first(probe, 1);
        boolean byPosition = probe.finder().isBound() && !probe.finder().needsHeader();
        if (probe.content() != Content.EDGES
                || byPosition
                || first.isEmpty()
                || !TRIPLE.matcher(first.get(0)).matches()) {
            return false;
        }
        return Lines.rewrite(probe, "N-Triples", new Statements(probe));
    }

    private static final class Statements implements Lines.Rule {
        private final Probe probe;
        private @Nullable String predicate;
        private boolean settled;

        Statements(Probe probe) {
            this.probe = probe;
            this.settled = !probe.options().selection().conditions().isEmpty();
        }

        @Override
        public String rewrite(String line) {
            Matcher triple = TRIPLE.matcher(line);
            if (!triple.matches()) {
                return line.isBlank() || line.strip().startsWith("#") ? "" : Lines.misfit(line);
            }
            if (triple.group(3) == null) {
                return Lines.star(triple.group(1), List.of());
            }
            predicate = predicate == null ? triple.group(2) : predicate;
            if (!settled && !predicate.equals(triple.group(2))) {
                settled = true;
                probe.warnings()
                        .accept(
                                "the triples have several predicates, and each joins its subject and object; choose with --only predicate=IRI");
            }
            return Lines.object(List.of(
                    Map.entry("subject", triple.group(1)),
                    Map.entry("predicate", triple.group(2)),
                    Map.entry("object", triple.group(3))));
        }
    }
}
