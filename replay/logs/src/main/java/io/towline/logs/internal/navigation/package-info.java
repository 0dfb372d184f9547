/** Navigation files: ephemerides, almanacs, and the leap and ionosphere parameters that come with them. */
@NullMarked
package io.towline.logs.internal.navigation;

import org.jspecify.annotations.NullMarked;
