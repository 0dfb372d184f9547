/** Text files and receiver logs, as the command line reads them. Not for users: anything here may change. */
@NullMarked
package io.towline.logs.internal;

import org.jspecify.annotations.NullMarked;
