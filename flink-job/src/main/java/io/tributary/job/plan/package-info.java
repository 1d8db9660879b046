/** What a run is to do: immutable, and checked against the files and the brokers before anything starts. */
@NullMarked
package io.tributary.job.plan;

import org.jspecify.annotations.NullMarked;
