/** Times as primitive longs, and the error codes that stand in for them. */
@NullMarked
package io.towline.time;

import org.jspecify.annotations.NullMarked;
