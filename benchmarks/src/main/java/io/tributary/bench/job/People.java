package io.tributary.bench.job;

import io.tributary.core.Stats;
import it.unimi.dsi.fastutil.HashCommon;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Identities with long ids, and their results written out. Each person has five UUIDs, of which one in six is a neighbour's,
 * and two emails. An edge joins one of the UUIDs to one of the emails.
 */
final class People {
    private static final int UUIDS = 5;
    private static final int IDS_EACH = UUIDS + 2;

    private final Rig rig;
    private final int edges;
    private final int queries;
    private final int people;
    private final Tallies truth;
    private long connected;

    People(Rig rig, int edges) {
        this.rig = rig;
        this.edges = edges;
        this.queries = (int) (3L * edges / 10);
        this.people = (int) Math.max(2, 13L * edges / 100);
        this.truth = new Tallies(IDS_EACH * people);
    }

    /** Races each run against that of another checkout, if one is given. */
    void measure(int rounds, Versions versions) throws Exception {
        write();
        Stats stats = truth.stats();
        String run = "run --edges people.csv";
        versions.race(
                new Race(rig, rounds),
                "People",
                edges,
                List.of(
                        new Versions.Run("counts", run, Race.counts(stats), 1.25),
                        new Versions.Run(
                                "components",
                                run + " --components out",
                                lines(line -> true, stats.vertices() + 1),
                                1.6),
                        new Versions.Run(
                                "merges",
                                run + " --merges out",
                                lines(line -> true, stats.vertices() - stats.components()),
                                1.6),
                        new Versions.Run(
                                "queries",
                                run + " --queries asked.csv --answers out",
                                lines(line -> line.contains("\"connected\":true"), connected),
                                1.7),
                        new Versions.Run(
                                "three edges", "run --edges three.csv", Race.counts(new Stats(5, 3, 2, 3)), 2)));
        rig.report.summary(stats.toString());
    }

    private Race.Check lines(Predicate<String> counted, long right) {
        return (contender, output) -> {
            try (Stream<String> lines = Files.lines(rig.folder.resolve("out"))) {
                long count = lines.filter(counted).count();
                if (count != right) {
                    throw new IllegalStateException(
                            contender + " wrote " + count + " such lines, and " + right + " are right");
                }
            }
            Files.delete(rig.folder.resolve("out"));
        };
    }

    private void write() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        try (Writer out = Files.newBufferedWriter(rig.folder.resolve("people.csv"))) {
            for (int edge = 0; edge < edges; edge++) {
                int person = random.nextInt(people);
                int uuid = uuid(person, random);
                int email = email(person, random);
                out.write(Names.uuid(uuid) + "," + Names.email(email) + "\n");
                truth.addEdge(uuid, email);
            }
        }
        try (Writer out = Files.newBufferedWriter(rig.folder.resolve("asked.csv"))) {
            for (int query = 0; query < queries; query++) {
                int person = random.nextInt(people);
                int uuid = uuid(person, random);
                int email = email(random.nextBoolean() ? person : random.nextInt(people), random);
                out.write(Names.uuid(uuid) + "," + Names.email(email) + "\n");
                connected += truth.root(uuid) == truth.root(email) ? 1 : 0;
            }
        }
        Files.writeString(rig.folder.resolve("three.csv"), "alice,bob\nbob,carol\ndan,erin\n");
    }

    private int uuid(int person, SplittableRandom random) {
        int own = IDS_EACH * person + random.nextInt(UUIDS);
        return Math.floorMod(HashCommon.murmurHash3(own), 6) == 0 ? (own + IDS_EACH) % (IDS_EACH * people) : own;
    }

    private static int email(int person, SplittableRandom random) {
        return IDS_EACH * person + UUIDS + random.nextInt(IDS_EACH - UUIDS);
    }
}
