/** The benchmarks. Methods named towline... measure Towline, and the others its peers at the same work. */
@NullMarked
package io.towline.bench.suite;

import org.jspecify.annotations.NullMarked;
