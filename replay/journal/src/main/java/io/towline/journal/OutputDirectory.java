package io.towline.journal;

import io.towline.internal.FileTrees;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The rules for where a journal may be written. */
final class OutputDirectory {
    private OutputDirectory() {}

    /** Creates the directory. With {@code replace}, a journal that is there is deleted first; nothing else ever is. */
    static void create(Path directory, boolean replace) throws IOException {
        if (replace && Files.exists(directory)) {
            checkIsOnlyAJournal(directory);
            FileTrees.clear(directory);
            return;
        }
        Path parent = directory.toAbsolutePath().getParent();
        if (parent != null && !Files.isDirectory(parent)) {
            Files.createDirectories(parent);
        }
        if (Files.exists(directory, LinkOption.NOFOLLOW_LINKS)) {
            throw new FileAlreadyExistsException(directory.toString(), null, "already exists");
        }
        Files.createDirectory(directory);
        if (parent != null) {
            Durability.syncDirectory(parent);
        }
    }

    private static void checkIsOnlyAJournal(Path directory) throws IOException {
        if (!Files.isDirectory(directory)) {
            throw new IOException(directory + ": is a file, and only a journal is replaced");
        }
        try (Stream<Path> entries = Files.list(directory)) {
            for (Path entry : entries.toList()) {
                String name = entry.getFileName().toString();
                if (!name.endsWith(RollSettings.SUFFIX)
                        && !name.equals(RollSettings.METADATA)
                        && !name.startsWith(RollFileWriter.SCRATCH_PREFIX)) {
                    throw new IOException(directory + ": not replaced, as '" + name + "' in it is not of a journal");
                }
            }
        }
    }
}
