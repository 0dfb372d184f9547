/** Decides whether one set of JMH results, or one revision, is slower than another. */
@NullMarked
package io.towline.bench.gate;

import org.jspecify.annotations.NullMarked;
