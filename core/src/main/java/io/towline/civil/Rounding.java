package io.towline.civil;

import io.towline.time.TimeError;

/** What to do about a time that does not exist, or that a zone's clocks show twice. */
public enum Rounding {
    /** The last valid value of the field; in a zone's gap or overlap, the earlier reading. */
    DOWN,
    /** The first of the next month or minute; in a zone's gap or overlap, the later reading. */
    UP,
    /** A {@link TimeError} code. */
    REJECT
}
