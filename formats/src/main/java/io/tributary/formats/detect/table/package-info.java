/** Works out the separator, header and columns of a delimited file, or says why it cannot. */
@NullMarked
package io.tributary.formats.detect.table;

import org.jspecify.annotations.NullMarked;
