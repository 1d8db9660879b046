/** Shows the result of a bounded run as one HTML page. */
@NullMarked
package io.tributary.job.report;

import org.jspecify.annotations.NullMarked;
