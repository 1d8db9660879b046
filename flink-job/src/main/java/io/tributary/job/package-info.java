/** The command line, and the job that it builds. The command line is this module's whole API: its classes may change. */
@NullMarked
package io.tributary.job;

import org.jspecify.annotations.NullMarked;
