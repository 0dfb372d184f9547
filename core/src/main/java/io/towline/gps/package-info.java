/** From a GPS satellite's clock to UTC, by IS-GPS-200: the navigation message, clock, orbit and ionosphere. */
@NullMarked
package io.towline.gps;

import org.jspecify.annotations.NullMarked;
