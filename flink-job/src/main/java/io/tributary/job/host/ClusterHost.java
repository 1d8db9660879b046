package io.tributary.job.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tributary.core.Component;
import io.tributary.core.IdType;
import io.tributary.formats.output.Line;
import io.tributary.job.file.LineWriter;
import io.tributary.job.file.PartFiles;
import io.tributary.job.file.ReportFile;
import io.tributary.job.file.RetryingOutputStream;
import io.tributary.job.plan.Plan;
import java.io.BufferedOutputStream;
import java.io.OutputStream;
import java.util.Iterator;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.DeploymentOptions;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The cluster that the job was submitted to. A path is a directory of part files there. */
final class ClusterHost extends Host {
    private static final Logger LOG = LoggerFactory.getLogger(ClusterHost.class);

    private @Nullable Iterator<Line> printed;
    private @Nullable String printedHeader;

    ClusterHost(StreamExecutionEnvironment env, Plan<?> plan) {
        super(env, plan);
    }

    @Override
    public void write(String role, DataStream<Line> lines, String path, @Nullable String header) {
        lines.sinkTo(PartFiles.ofLines(path, header)).name(role).uid("tributary/" + role + "/parts");
    }

    @Override
    public <V> void writeParquet(DataStream<Component<V>> components, IdType<V> ids, String path) {
        components.sinkTo(PartFiles.ofParquet(path, ids)).name("components").uid("tributary/components/parquet-parts");
    }

    /** A client that stays attached fetches the lines. Else they can only go to a TaskManager's standard output. */
    @Override
    public void print(DataStream<Line> lines, @Nullable String header) {
        if (env.getConfiguration().get(DeploymentOptions.ATTACHED)) {
            printed = lines.collectAsync();
            printedHeader = header;
        } else {
            lines.transform("standard output", Types.VOID, LineWriter.toStandardOutput(header, false))
                    .setParallelism(1);
        }
    }

    @Override
    public ReportFile reserve(String name) {
        return ReportFile.onCluster(name);
    }

    @Override
    void placeCheckpoints(Configuration config) {
        LOG.warn(
                "No checkpoint directory is set here. Unless the cluster has one, checkpoints fail once the graph passes 5 MiB; use --state-dir.");
    }

    @Override
    public void run() throws Exception {
        close(); // unlocks the state directory, which the JobManager is to hold from here on
        if (printed == null) {
            env.execute(JOB_NAME);
            return;
        }
        JobClient job = env.executeAsync(JOB_NAME);
        OutputStream out = new BufferedOutputStream(RetryingOutputStream.toStandardOutput(false));
        if (printedHeader != null) {
            print(printedHeader.getBytes(UTF_8), out, job);
        }
        while (printed.hasNext()) {
            print(printed.next().value(), out, job);
        }
        job.getJobExecutionResult().get();
    }

    /** A job whose lines have nowhere to go is cancelled, since it would wait for this client for ever. */
    private static void print(byte[] line, OutputStream out, JobClient job) throws Exception {
        try {
            out.write(line);
            out.write('\n');
            out.flush();
        } catch (SuppressRestartsException unwritten) {
            job.cancel().exceptionally(hasEnded -> null).get();
            throw unwritten;
        }
    }
}
