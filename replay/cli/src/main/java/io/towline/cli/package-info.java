/** The {@code towline} command: arguments in, a library call, a report out. */
@NullMarked
package io.towline.cli;

import org.jspecify.annotations.NullMarked;
