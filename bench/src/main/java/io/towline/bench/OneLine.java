package io.towline.bench;

/** The least that a Java program can do, against which {@link StartupRun} measures. */
final class OneLine {
    static final String LINE = "one line";

    private OneLine() {}

    public static void main(String[] args) {
        System.out.println(LINE);
    }
}
