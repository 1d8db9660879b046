package io.tributary.formats.detect.rewrite;

import io.tributary.formats.Content;
import io.tributary.formats.detect.Probe;
import java.util.Arrays;
import java.util.List;

/** Cytoscape's simple interaction format, known by its file name: a node, a kind of link and any number of other nodes. */
public final class Sif implements Rewriting {
    @Override
    public boolean apply(Probe probe) {
        if (probe.content() != Content.EDGES
                || probe.finder().isGuided()
                || !probe.options().selection().conditions().isEmpty()
                || !probe.input().baseName().matches("(?i).*\\.sif(\\.\\w+)?")) {
            return false;
        }
        String separator = probe.sample().rawLines().anyMatch(line -> line.contains("\t")) ? "\t+" : " +";
        return Lines.rewrite(probe, "SIF", line -> {
            List<String> words = Arrays.stream(line.strip().split(separator, -1))
                    .map(String::strip)
                    .toList();
            if (line.isBlank() || words.size() == 2) {
                return Lines.misfit(line);
            }
            return Lines.star(words.get(0), words.subList(Math.min(2, words.size()), words.size()));
        });
    }
}
