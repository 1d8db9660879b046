/** What a run may resume from: the directory of {@code --state-dir}, and the checks that no restore passes by. */
@NullMarked
package io.tributary.job.state;

import org.jspecify.annotations.NullMarked;
