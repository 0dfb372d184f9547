package io.towline.cli;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.Path;

/** A command's three streams. Results go to {@code out}, and everything else to {@code err}. */
record Terminal(InputStream in, OutputStream out, PrintStream err) {
    static final String STANDARD_INPUT = "standard input";

    /** Whether a person is watching standard error. Java cannot tell, so the launcher says. */
    boolean isWatched() {
        return Boolean.getBoolean("towline.terminal");
    }

    /** Opens a file, or standard input for {@code -}. */
    InputStream open(Path file) throws IOException {
        return isStandardInput(file) ? in : openFile(file);
    }

    static InputStream openFile(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new IOException(file + ": is a directory, not a file");
        }
        return new FileInputStream(checkReadable(file).toFile());
    }

    static String nameOf(Path file) {
        return isStandardInput(file) ? STANDARD_INPUT : file.toString();
    }

    /** The file, or nothing for standard input: what an output must not replace. */
    static Path[] filesOf(Path file) {
        return isStandardInput(file) ? new Path[0] : new Path[] {file};
    }

    static boolean isStandardInput(Path file) {
        return file.toString().equals("-");
    }

    void print(String line) throws IOException {
        out.write((line + "\n").getBytes(StandardCharsets.UTF_8));
    }

    void say(String line) {
        err.println(line);
    }

    void problem(String message) {
        err.println("towline: " + message);
    }

    private static Path checkReadable(Path file) throws IOException {
        file.getFileSystem().provider().checkAccess(file, AccessMode.READ);
        return file;
    }
}
