/** Finds the times in a receiver's log of NMEA 0183 and UBX, and weighs what they tell of its era. */
@NullMarked
package io.towline.logs.internal.receiver;

import org.jspecify.annotations.NullMarked;
