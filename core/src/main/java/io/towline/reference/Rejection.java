package io.towline.reference;

/** Ends the conversion of a bad value. It never leaves the package, so it does without a costly stack trace. */
final class Rejection extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final long errorCode;

    Rejection(long errorCode) {
        super(null, null, false, false);
        this.errorCode = errorCode;
    }

    static void rejectIf(boolean bad, long errorCode) {
        if (bad) {
            throw new Rejection(errorCode);
        }
    }

    long errorCode() {
        return errorCode;
    }
}
