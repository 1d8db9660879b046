/** Where a job runs: on the cluster that it was submitted to, or on a Flink inside this process. */
@NullMarked
package io.tributary.job.host;

import org.jspecify.annotations.NullMarked;
