package io.tributary.bench.job;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.tributary.bench.Report;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.util.Set;
import org.apache.flink.metrics.reporter.Scheduled;

/** Prints some of a job's gauges as a line of JSON. With {@code -Dcollect=true} it adds the heap after a collection. */
public final class GaugeLog extends LastGauges implements Scheduled {
    private static final Set<String> WANTED = Set.of(
            "edges",
            "vertices",
            "bytesHeld",
            "checkpointPauseMillis",
            "lastCheckpointSize",
            "lastCheckpointDuration",
            "lastCheckpointExternalPath");

    @Override
    public void report() {
        ObjectNode line = Report.fields();
        if (Boolean.getBoolean("collect")) {
            System.gc();
            line.put(
                    "liveBytes",
                    ManagementFactory.getMemoryPoolMXBeans().stream()
                            .filter(pool -> pool.getType() == MemoryType.HEAP)
                            .mapToLong(pool -> pool.getCollectionUsage().getUsed())
                            .sum());
        }
        ALL.stream()
                .filter(gauge -> WANTED.contains(gauge.getKey()))
                .forEach(gauge -> line.putPOJO(gauge.getKey(), gauge.getValue().getValue()));
        System.out.println(line);
    }
}
