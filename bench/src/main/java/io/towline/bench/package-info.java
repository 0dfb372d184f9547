/** Runs the benchmarks and reports on them. Only its command line is supported. */
@NullMarked
package io.towline.bench;

import org.jspecify.annotations.NullMarked;
