package io.tributary.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Public graphs in a folder beside the checkout. A test that asks for one is skipped where the folder is absent. */
public final class SharedGraphs {
    private SharedGraphs() {}

    public static Path file(String name) {
        return in("graphs", name);
    }

    /** One of the small files beside them, in shapes that are easy to misread. */
    public static Path input(String name) {
        return in("inputs", name);
    }

    private static Path in(String collection, String name) {
        Path folder = Path.of(System.getProperty("tributary.root", ".."), "../shared", collection);
        assumeTrue(Files.isDirectory(folder), "no ../shared/" + collection + " beside the checkout");
        return folder.resolve(name).toAbsolutePath().normalize();
    }

    /** Each file's vertices, edges, components and largest size. */
    public static Map<String, List<Long>> expected() throws IOException {
        Map<String, List<Long>> counts = new LinkedHashMap<>();
        for (String line : Files.readAllLines(file("expected.tsv"))) {
            String[] fields = line.split("\t");
            if (fields.length > 4 && fields[1].matches("\\d+")) {
                counts.put(
                        fields[0],
                        Arrays.stream(fields, 1, 5).map(Long::valueOf).toList());
            }
        }
        return counts;
    }
}
