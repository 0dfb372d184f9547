/** Converters between time formats, for one value, for arrays and for buffers. */
@NullMarked
package io.towline.convert;

import org.jspecify.annotations.NullMarked;
