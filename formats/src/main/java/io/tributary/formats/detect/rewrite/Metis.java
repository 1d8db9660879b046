package io.tributary.formats.detect.rewrite;

import io.tributary.formats.BadRecord;
import io.tributary.formats.Content;
import io.tributary.formats.detect.Probe;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A graph for METIS: a line of {@code VERTICES EDGES [FORMAT [WEIGHTS]]}, and then the neighbours of each vertex on a line
 * of its own. Nothing announces it, so it is known by each edge being listed from both ends.
 */
public final class Metis implements Rewriting {
    private static final Pattern HEADER =
            Pattern.compile("\\s*(\\d{1,9})\\s+(\\d{1,18})(?:\\s+([01]{1,3})(?:\\s+(\\d{1,3}))?)?\\s*");
    private static final int JUDGED = 2000;

    @Override
    public boolean apply(Probe probe) {
        Matcher header = HEADER.matcher(probe.sample().rawLines().findFirst().orElse(""));
        if (probe.content() != Content.EDGES || probe.finder().isGuided() || !header.matches()) {
            return false;
        }
        return fits(new Neighbours(header), probe) && Lines.rewrite(probe, "METIS", new Neighbours(header));
    }

    private static boolean fits(Neighbours graph, Probe probe) {
        List<String> lines = probe.sample()
                .rawLines()
                .skip(1)
                .filter(line -> !line.startsWith("%"))
                .limit(JUDGED)
                .toList();
        List<Set<Integer>> lists = new ArrayList<>();
        try {
            for (String line : lines) {
                lists.add(new HashSet<>(graph.next(line)));
            }
            if (probe.sample().isWhole() && lines.size() < JUDGED) {
                graph.end();
                return graph.edges > 0 && areMutual(lists);
            }
        } catch (BadRecord misfit) {
            return false;
        }
        boolean ragged = lines.stream()
                        .filter(line -> !line.isBlank())
                        .map(line -> line.strip().split("\\s+", -1).length)
                        .distinct()
                        .count()
                > 1;
        boolean confirmed = lists.stream()
                        .flatMap(Set::stream)
                        .filter(other -> other <= lists.size())
                        .count()
                > lists.size() / 2;
        return areMutual(lists)
                && (probe.input().baseName().matches(".*\\.(graph|metis)(\\.\\w+)?") || (ragged && confirmed));
    }

    private static boolean areMutual(List<Set<Integer>> lists) {
        return IntStream.rangeClosed(1, lists.size())
                .allMatch(vertex -> lists.get(vertex - 1).stream()
                        .allMatch(other -> other != vertex
                                && (other > lists.size() || lists.get(other - 1).contains(vertex))));
    }

    private static final class Neighbours implements Lines.Rule {
        private final int vertices;
        private final long edges;
        private final int leading;
        private final int stride;
        private boolean started;
        private int vertex;
        private long listed;

        Neighbours(Matcher header) {
            int format = header.group(3) == null ? 0 : Integer.parseInt(header.group(3), 2);
            this.vertices = Integer.parseInt(header.group(1));
            this.edges = Long.parseLong(header.group(2));
            this.leading = (format >> 2)
                    + (format >> 1 & 1) * (header.group(4) == null ? 1 : Integer.parseInt(header.group(4)));
            this.stride = 1 + (format & 1);
        }

        @Override
        public String rewrite(String line) throws BadRecord {
            if (!started || line.startsWith("%")) {
                started = true;
                return "";
            }
            List<String> later = next(line).stream()
                    .filter(other -> other > vertex)
                    .map(String::valueOf)
                    .toList();
            return vertex > vertices ? "" : Lines.star(Integer.toString(vertex), later);
        }

        List<Integer> next(String line) throws BadRecord {
            vertex++;
            String[] words = line.isBlank() ? new String[0] : line.strip().split("\\s+", -1);
            List<Integer> others = new ArrayList<>();
            for (int i = leading; i < words.length; i += stride) {
                int other = words[i].matches("\\d{1,9}") ? Integer.parseInt(words[i]) : 0;
                if (other < 1 || other > vertices || vertex > vertices) {
                    throw new BadRecord(
                            "this METIS graph has the vertices 1 to " + vertices + ", and the line does not fit them");
                }
                others.add(other);
            }
            listed += others.size();
            return others;
        }

        @Override
        public void end() throws BadRecord {
            if (vertex < vertices || listed != 2 * edges) {
                throw new BadRecord("this METIS graph declares " + vertices + " vertices and " + edges
                        + " edges, and ends after " + Math.min(vertex, vertices) + " and " + listed / 2);
            }
        }
    }
}
