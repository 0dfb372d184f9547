package io.towline.logs.internal.navigation;

import java.io.IOException;

/** A stream was read to its end, but its orbits could not be dated. Its leap parameters have been collected. */
public final class UnknownEraException extends IOException {
    private static final long serialVersionUID = 1;

    UnknownEraException(String name, int broadcastWeek) {
        super(name + ": the satellites send week " + broadcastWeek
                + " modulo 1024, and nothing in the file settles its era; give a date within 9 years of "
                + "the recording with --near");
    }
}
