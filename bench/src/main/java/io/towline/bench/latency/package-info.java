/** Write-to-read latency through a live stage. */
@NullMarked
package io.towline.bench.latency;

import org.jspecify.annotations.NullMarked;
