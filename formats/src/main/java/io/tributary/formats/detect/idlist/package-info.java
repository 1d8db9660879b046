/** Works out the form of a list of ids. */
@NullMarked
package io.tributary.formats.detect.idlist;

import org.jspecify.annotations.NullMarked;
