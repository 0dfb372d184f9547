/** Converts the timestamps in Chronicle Queue journals. Start at {@link io.towline.journal.Replay}. */
@NullMarked
package io.towline.journal;

import org.jspecify.annotations.NullMarked;
