package io.towline.journal;

/** Adds up the bytes read from all of a journal's files, and tells a listener now and then. */
final class Progress {
    private static final long STEP_BYTES = 1 << 20;

    private final ReplayListener listener;
    private final long totalBytes;
    private long doneBytes;

    Progress(JournalDirectory input, ReplayListener listener) {
        this.listener = listener;
        this.totalBytes =
                input.rollFiles().stream().mapToLong(RollFileReader::usedBytes).sum();
    }

    /** Reports a file's position if that is well past the one last reported, and returns whichever now is. */
    long advance(long reportedPosition, long position) {
        if (position - reportedPosition < STEP_BYTES) {
            return reportedPosition;
        }
        add(position - reportedPosition);
        return position;
    }

    void add(long bytes) {
        synchronized (listener) {
            doneBytes += bytes;
            listener.onProgress(Math.min(doneBytes, totalBytes), totalBytes);
        }
    }
}
