/** Arithmetic that Towline's own packages share. Not for users: anything here may change. */
@NullMarked
package io.towline.internal;

import org.jspecify.annotations.NullMarked;
