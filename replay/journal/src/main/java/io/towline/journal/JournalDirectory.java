package io.towline.journal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import net.openhft.chronicle.wire.Wires;

/**
 * The roll files that a journal's directory really holds. Chronicle's own listing is not used: it goes stale when
 * files are archived, and its reader then skips records without a word.
 *
 * @param rollFiles in order of time
 * @param misnamed files that end in {@code .cq4} but do not have a roll file's name
 * @param compressed roll files that were packed in place, such as {@code .cq4.gz}
 */
record JournalDirectory(
        Path path, RollSettings settings, List<RollFile> rollFiles, List<Path> misnamed, List<Path> compressed) {
    /** The size that Chronicle gives a metadata file. */
    private static final int METADATA_FILE_BYTES = 128 << 10;

    /** Lists a journal, and changes nothing in it. */
    static JournalDirectory open(Path path) throws IOException {
        if (!Files.isDirectory(path)) {
            throw new IOException(path
                    + (Files.exists(path)
                            ? ": is a file, but a journal is a directory of .cq4 files"
                            : ": no such journal"));
        }
        List<Path> all = list(path);
        List<Path> files = all.stream()
                .filter(file -> file.toString().endsWith(RollSettings.SUFFIX))
                .toList();
        Path metadata = path.resolve(RollSettings.METADATA);
        RollSettings stated =
                Files.isRegularFile(metadata) && Files.isReadable(metadata) ? RollSettings.read(metadata) : null;
        if (stated == null && files.isEmpty() && !RunRecord.isUnfinished(path)) {
            throw new IOException(path + ": not a Chronicle Queue journal: it has no .cq4 files");
        }
        RollSettings settings = stated != null ? stated : RollSettings.infer(files);
        List<RollFile> rollFiles = new ArrayList<>();
        List<Path> misnamed = new ArrayList<>();
        for (Path file : files) {
            RollFile rollFile = settings.rollFile(file);
            if (rollFile != null) {
                rollFiles.add(rollFile);
            } else {
                misnamed.add(file);
            }
        }
        if (rollFiles.isEmpty() && !misnamed.isEmpty()) {
            throw new IOException(path + ": not a Chronicle Queue journal: no .cq4 file has a roll file's name");
        }
        rollFiles.sort(Comparator.comparingInt(RollFile::cycle));
        List<Path> compressed = all.stream()
                .filter(file -> file.getFileName().toString().contains(RollSettings.SUFFIX + "."))
                .toList();
        return new JournalDirectory(path, settings, rollFiles, misnamed, compressed);
    }

    /** A directory's entries by name, less the hidden ones, such as those that macOS adds to an archive. */
    static List<Path> list(Path directory) throws IOException {
        try (Stream<Path> entries = Files.list(directory)) {
            return entries.filter(entry -> !entry.getFileName().toString().startsWith("."))
                    .sorted()
                    .toList();
        }
    }

    /** The position of the last file whose header counts a record, or -1. */
    static int lastWithRecords(List<RollFile> files) {
        int last = files.size() - 1;
        while (last >= 0 && RollFileReader.usedBytes(files.get(last)) == 0) {
            last--;
        }
        return last;
    }

    /** Another directory with these settings, not listed yet. */
    JournalDirectory at(Path other) {
        return new JournalDirectory(other, settings, List.of(), List.of(), List.of());
    }

    /** Lists the roll files afresh, from a cycle on. Names sort by time, which spares parsing the older ones. */
    List<RollFile> rollFilesNowFrom(int cycle) throws IOException {
        String firstName = settings.fileName(cycle);
        return list(path).stream()
                .filter(file -> file.toString().endsWith(RollSettings.SUFFIX)
                        && file.getFileName().toString().compareTo(firstName) >= 0)
                .map(settings::rollFile)
                .filter(Objects::nonNull)
                .toList();
    }

    /**
     * Gives an output the metadata that its readers need. Chronicle 5 cannot read the header that today's release
     * writes, so the output takes this journal's own.
     */
    void writeMetadataInto(Path output) throws IOException {
        Path own = path().resolve(RollSettings.METADATA);
        Path target = output.resolve(RollSettings.METADATA);
        if (!Files.exists(target) && Files.isRegularFile(own) && settings().equals(RollSettings.read(own))) {
            Path draft = OutputDirectory.draftOf(target);
            try (InputStream in = Files.newInputStream(own)) {
                byte[] start = in.readNBytes(RollSettings.MAX_METADATA_BYTES + FileWindow.PREFIX_BYTES);
                int length =
                        ByteBuffer.wrap(start).order(ByteOrder.LITTLE_ENDIAN).getInt() & Wires.LENGTH_MASK;
                Files.write(
                        draft,
                        Arrays.copyOf(Arrays.copyOf(start, FileWindow.PREFIX_BYTES + length), METADATA_FILE_BYTES));
            }
            Durability.sync(draft);
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        }
        QueueAppender.writeMetadata(output, settings());
    }

    /** Tells of the records that will not be read. */
    void reportUnread(Findings findings) throws IOException {
        if (RunRecord.isUnfinished(path)) {
            findings.fault(path + ": is incomplete, as the replay that writes it has not finished; resume that");
        }
        for (Path file : misnamed) {
            findings.fault(file + ": not read, as its name does not fit the roll cycle " + settings.rollCycle());
        }
        for (Path file : compressed) {
            findings.warning(file + ": not read; if it is a packed roll file, unpack it to include it");
        }
    }
}
