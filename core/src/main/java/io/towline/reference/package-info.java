/**
 * The readable model: each conversion written as its specification states it, to check the fast path against.
 *
 * <p>It shares no code with the fast path, and has its own epochs and bit layouts, so that one mistake cannot hide in
 * both. Only {@link io.towline.reference.ReferenceConverter} sees the library's settings. Read in this order:
 *
 * <ol>
 *   <li>{@code Conversion}: the steps, and the order of the checks;
 *   <li>{@code SatelliteScale}: the constellations' constants;
 *   <li>{@code TableRule} and {@code BroadcastRule}: the two ways from atomic time to UTC and back;
 *   <li>each {@code Encoding}: a time as a long.
 * </ol>
 */
@NullMarked
package io.towline.reference;

import org.jspecify.annotations.NullMarked;
