/** Calendar work in true UTC: elapsed time, arithmetic, zones and the clock, all with second 60. */
@NullMarked
package io.towline.civil;

import org.jspecify.annotations.NullMarked;
