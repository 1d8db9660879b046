package io.tributary.job.state;

import io.tributary.job.plan.Facts;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import org.apache.flink.util.FileUtils;

/**
 * One run's part of a {@link StateDirectory}. On a cluster it travels with the job and is begun by the JobManager, so a
 * submission that fails, or is refused, changes nothing.
 *
 * @param root the directory
 * @param number this run's number
 * @param resumed the number of the run whose newest state it resumes from, or 0
 * @param jobToken tells the runs of this directory from other jobs
 * @param submission tells this run from another that was given the same number
 * @param facts what a run that resumes from it must share
 */
public record Run(String root, long number, long resumed, String jobToken, String submission, Facts facts)
        implements Serializable {
    /** Where its checkpoints go. */
    public Path path() {
        return Path.of(root, "run-" + number);
    }

    /** Records the run, and removes all earlier ones but the one that it resumes from. The lock must be held. */
    public void begin() throws IOException {
        for (Path earlier : StateDirectory.runs(Path.of(root))) {
            Manifest manifest = Manifest.read(earlier);
            long other = StateDirectory.number(earlier);
            if (other == resumed) {
                manifest.write(Manifest.Stage.SAVED);
            } else if (resumed > 0 && other < number && manifest.exists()) { // else it is not ours
                FileUtils.deleteDirectory(earlier.toFile());
            }
        }
        Manifest.of(this).write(Manifest.Stage.STARTED);
    }

    /** Records that it was stopped at a savepoint. */
    public void markSaved() throws IOException {
        Manifest.of(this).write(Manifest.Stage.SAVED);
    }

    /** Records that its input has ended. */
    public void markFinished() throws IOException {
        Manifest.of(this).write(Manifest.Stage.FINISHED);
    }

    boolean hasBegun() throws IOException {
        return Manifest.read(path()).isOf(this);
    }

    /** Whether another job has begun in the directory since this one looked into it. */
    boolean isOvertaken() throws IOException {
        for (Path run : StateDirectory.runs(Path.of(root))) {
            Manifest manifest = Manifest.read(run);
            if (StateDirectory.number(run) >= number && manifest.exists() && !manifest.isOf(this)) {
                return true;
            }
        }
        return false;
    }
}
