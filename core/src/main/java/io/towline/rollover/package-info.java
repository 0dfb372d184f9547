/** Full weeks from truncated ones: windows, a tracker for streams, and the windows of known receivers. */
@NullMarked
package io.towline.rollover;

import org.jspecify.annotations.NullMarked;
