/** The choices of a job on a packet capture. */
@NullMarked
package io.towline.logs.capture;

import org.jspecify.annotations.NullMarked;
