/** Mends the times in receivers' logs. */
@NullMarked
package io.towline.logs.internal.repair;

import org.jspecify.annotations.NullMarked;
