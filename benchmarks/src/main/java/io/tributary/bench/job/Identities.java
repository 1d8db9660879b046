package io.tributary.bench.job;

import io.tributary.bench.Heap;
import io.tributary.bench.Report;
import io.tributary.bench.Target;
import io.tributary.core.Connectivity;
import io.tributary.core.TextEdges;
import io.tributary.core.identity.IdentityTypes;
import io.tributary.core.identity.Limit;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;

/**
 * Events of people who each have a user id, two emails and three devices, of which one in twenty is a neighbour's. An event has
 * a device, the user id six times in ten, and an email four times in ten.
 */
final class Identities {
    private static final IdentityTypes TYPES = IdentityTypes.ranked("userId", "email", "anonymousId");
    private static final List<Limit> LIMITS = List.of(new Limit("userId", 1), new Limit("email", 5));
    private static final String LINK = "run --edges events.jsonl --link userId,traits.email,anonymousId";
    private static final int IDS_EACH = 6;
    private static final int NO_LIMIT = Integer.MAX_VALUE;
    private static final int BATCH = 250_000;

    private final Rig rig;
    private final int events;
    private final int people;

    /** Takes the numbers of an event's ids, by rank. */
    private interface Visitor {
        void accept(int[] ids) throws IOException;
    }

    Identities(Rig rig, int events) {
        this.rig = rig;
        this.events = events;
        this.people = Math.max(2, events / 8);
    }

    void measure(int rounds) throws Exception {
        Tallies free = new Tallies(IDS_EACH * people, NO_LIMIT, NO_LIMIT, NO_LIMIT);
        Tallies limited = new Tallies(IDS_EACH * people, 1, 5, NO_LIMIT);
        write(List.of(free, limited));
        String limits = LIMITS.stream().map(limit -> " --limit " + limit).collect(Collectors.joining());
        List<Race.Result> results = new Race(rig, rounds)
                .run(
                        "Events from a file",
                        events,
                        "events",
                        List.of(
                                new Race.Entrant(
                                        "identities",
                                        "pairs",
                                        Rig.tributary("run --edges pairs.jsonl"),
                                        Race.counts(free.stats())),
                                new Race.Entrant("identities", "link", Rig.tributary(LINK), Race.counts(free.stats())),
                                new Race.Entrant(
                                        "identities",
                                        "limits",
                                        Rig.tributary(LINK + limits),
                                        Race.counts(limited.stats()))));

        Connectivity.Builder<String> withLimits = Connectivity.text().types(TYPES);
        LIMITS.forEach(withLimits::limit);
        double[] heap = {heap(Connectivity.text()), heap(Connectivity.text().types(TYPES)), heap(withLimits)};
        rig.report.measurement(Report.fields()
                .put("stream", "identities")
                .put("untypedBytes", heap[0])
                .put("typedBytes", heap[1])
                .put("limitedBytes", heap[2]));
        rig.report.summary(Report.format(
                "%s, and with limits %s. Bytes of heap for a vertex: %.1f without types, %.1f with them, %.1f with limits too.",
                free.stats(), limited.stats(), heap[0], heap[1], heap[2]));
        rig.report.verdicts(
                Target.atLeast("--link over the same edges as pairs", 0.8)
                        .judge(results.get(1).over(results.get(0))),
                Target.atLeast("two limits over none", 0.6).judge(results.get(2).over(results.get(1))),
                Target.atMost("bytes a vertex for types and two limits", 12).judge(heap[2] - heap[0]));
    }

    private void write(List<Tallies> tallies) throws IOException {
        try (Writer linked = Files.newBufferedWriter(rig.folder.resolve("events.jsonl"));
                Writer pairs = Files.newBufferedWriter(rig.folder.resolve("pairs.jsonl"))) {
            forEach(ids -> {
                linked.write(
                        Arrays.stream(ids).mapToObj(Identities::field).collect(Collectors.joining(",", "{", "}\n")));
                if (ids.length == 1) {
                    pairs.write("{\"vertex\":\"" + name(ids[0]) + "\"}\n");
                }
                for (int i = 1; i < ids.length; i++) {
                    pairs.write("{\"src\":\"" + name(ids[0]) + "\",\"dst\":\"" + name(ids[i]) + "\"}\n");
                }
                for (Tallies tally : tallies) {
                    Arrays.stream(ids).forEach(id -> tally.add(id, rank(id)));
                    Arrays.stream(ids).skip(1).forEach(id -> tally.join(ids[0], id));
                }
            });
        }
    }

    private double heap(Connectivity.Builder<String> builder) throws IOException {
        long before = Heap.liveBytes();
        try (Connectivity<String> graph = builder.build()) {
            fill(graph);
            return (double) (Heap.liveBytes() - before) / graph.stats().vertices();
        }
    }

    private void fill(Connectivity<String> graph) throws IOException {
        TextEdges batch = new TextEdges();
        forEach(ids -> {
            if (batch.addEvent(Arrays.stream(ids).mapToObj(Identities::name).toList())
                            .size()
                    >= BATCH) {
                graph.bulkUpdate(batch);
                batch.clear();
            }
        });
        graph.bulkUpdate(batch);
    }

    private void forEach(Visitor visitor) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        for (int event = 0; event < events; event++) {
            int user = IDS_EACH * random.nextInt(people);
            int device = user + 3 + random.nextInt(3);
            boolean shared = Math.floorMod(HashCommon.murmurHash3(device), 20) == 0;
            IntArrayList ids = new IntArrayList(3);
            if (random.nextInt(10) < 6) {
                ids.add(user);
            }
            if (random.nextInt(10) < 4) {
                ids.add(user + 1 + random.nextInt(2));
            }
            ids.add(shared ? (device + IDS_EACH) % (IDS_EACH * people) : device);
            visitor.accept(ids.toIntArray());
        }
    }

    private static int rank(int id) {
        return Math.min(2, (id % IDS_EACH + 1) / 2);
    }

    private static String value(int id) {
        return rank(id) == 1 ? Names.email(id) : Names.uuid(id);
    }

    private static String name(int id) {
        return TYPES.names().get(rank(id)) + ":" + value(id);
    }

    private static String field(int id) {
        String field = "\"" + TYPES.names().get(rank(id)) + "\":\"" + value(id) + "\"";
        return rank(id) == 1 ? "\"traits\":{" + field + "}" : field;
    }
}
