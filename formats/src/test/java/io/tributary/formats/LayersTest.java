package io.tributary.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the map of layers in {@code package-info.java} true. */
class LayersTest {
    private static final Path ROOT = Path.of("src/main/java/io/tributary/formats");
    private static final Pattern USE = Pattern.compile("io\\.tributary\\.formats\\.([a-z0-9.]+)\\.[A-Z]");

    @Test
    void everyPackageIsOnTheMapAndUsesOnlyThoseAboveIt() throws IOException {
        List<List<String>> layers = Files.readString(ROOT.resolve("package-info.java"))
                .split("</?pre>", -1)[1]
                .lines()
                .filter(line -> line.matches(" \\* \\w.*"))
                .map(line -> List.of(line.substring(3).split("  ", -1)[0].split(", ", -1)))
                .toList();
        Set<String> named = new HashSet<>();
        try (Stream<Path> all = Files.walk(ROOT)) {
            for (Path file : all.filter(Files::isRegularFile).toList()) {
                String own = ROOT.relativize(file.getParent()).toString().replace(File.separatorChar, '.');
                int layer = own.isEmpty() ? -1 : layerOf(own, layers);
                named.add(entry(own));
                USE.matcher(Files.readString(file))
                        .results()
                        .map(use -> use.group(1))
                        .filter(used -> !used.equals(own))
                        .forEach(used -> assertThat(layerOf(used, layers))
                                .as("%s uses %s", file, used)
                                .isLessThan(layer));
            }
        }
        assertThat(layers).allSatisfy(layer -> assertThat(named).containsAll(layer));
    }

    private static int layerOf(String name, List<List<String>> layers) {
        return IntStream.range(0, layers.size())
                .filter(layer -> layers.get(layer).contains(entry(name)))
                .findFirst()
                .orElseThrow(() -> new AssertionError("the map lacks the package " + name));
    }

    private static String entry(String name) {
        return name.startsWith("detect.") ? "detect.*" : name;
    }
}
