/** What is known of leap seconds: tables, their files, and the parameters that satellites broadcast. */
@NullMarked
package io.towline.leap;

import org.jspecify.annotations.NullMarked;
