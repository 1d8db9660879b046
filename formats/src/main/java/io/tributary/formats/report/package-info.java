/** Shows the result of a bounded run as one HTML page. */
@NullMarked
package io.tributary.formats.report;

import org.jspecify.annotations.NullMarked;
