/** Finds clock faults in a stream of times, and reports them as text, JSON or a web page. */
@NullMarked
package io.towline.logs.internal.audit;

import org.jspecify.annotations.NullMarked;
