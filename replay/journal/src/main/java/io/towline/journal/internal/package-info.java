/** What the command line and Spark share about journals. Not for users. */
@NullMarked
package io.towline.journal.internal;

import org.jspecify.annotations.NullMarked;
