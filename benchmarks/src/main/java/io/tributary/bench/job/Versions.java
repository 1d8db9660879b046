package io.tributary.bench.job;

import io.tributary.bench.Report;
import io.tributary.bench.Target;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * This checkout, and the one that it is compared with, if any.
 *
 * @param report where the ratios go
 * @param other the other checkout
 */
record Versions(Report report, @Nullable Path other) {
    /** Arguments of the launcher, the check of their result, and how many times as fast as the release they should be. */
    record Run(String name, String arguments, Race.Check check, double target) {}

    /** The command of each version, this one's first. */
    Map<String, List<String>> commands(String arguments) {
        Map<String, List<String>> commands = new LinkedHashMap<>(Map.of("this", Rig.tributary(arguments)));
        if (other != null) {
            commands.put("other", Rig.tributary(other, arguments));
        }
        return commands;
    }

    /** Times whole processes in turns. */
    void race(Race race, String title, long edges, List<Run> runs) throws Exception {
        List<Race.Entrant> entrants = new ArrayList<>();
        runs.forEach(run -> commands(run.arguments)
                .forEach((version, command) -> entrants.add(new Race.Entrant(run.name, version, command, run.check))));
        List<Race.Result> results = race.run(title, edges, "edges", entrants);
        for (int i = 0; other != null && i < runs.size(); i++) {
            report.summary(Target.atLeast(runs.get(i).name + " over " + other, runs.get(i).target)
                    .judge(results.get(2 * i).over(results.get(2 * i + 1))));
        }
    }
}
