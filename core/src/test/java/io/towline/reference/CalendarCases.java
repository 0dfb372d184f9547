package io.towline.reference;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.towline.civil.UtcCalendar;
import io.towline.leap.LeapTable;
import io.towline.reference.CalendarCase.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.JulianFields;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Provide;
import org.jspecify.annotations.Nullable;

/** The calendars that properties run on. The published proleptic table is among them if TOWLINE_DATA is set. */
abstract class CalendarCases {
    static final Table BUILT_IN = Table.of(LeapTable.builtIn());
    static final List<Table> TABLES = tables();

    @Provide
    static Arbitrary<CalendarCase> cases() {
        return Arbitraries.randomValue(random -> TABLES.get(random.nextInt(TABLES.size()))
                .in(CalendarCase.ZONES.get(random.nextInt(CalendarCase.ZONES.size())), new Random(random.nextLong())));
    }

    private static List<Table> tables() {
        List<Table> tables = new ArrayList<>(List.of(BUILT_IN, invented(1, 3), invented(2, 400), leapsAtChanges()));
        try {
            tables.add(generatedProleptic());
            String data = System.getenv("TOWLINE_DATA");
            if (data != null && !data.isEmpty()) {
                tables.add(proleptic(Path.of(data, "leap", "extraordinary_days.dat")));
            }
        } catch (IOException | NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
        return tables;
    }

    private static Table invented(int seed, int longestGapDays) {
        Random random = new Random(seed);
        Stream<LocalDate> days =
                Stream.iterate(LocalDate.of(1972, 1, seed), day -> day.plusDays(random.nextInt(1, longestGapDays)));
        return withLeapsBefore("invented " + seed, days.limit(200).toList(), random);
    }

    /** Leaps on the nights when the zones change their offsets, so that some fall in gaps and overlaps. */
    private static Table leapsAtChanges() {
        List<LocalDate> days = CalendarCase.ZONES.stream()
                .flatMap(zone -> zone.getRules().getTransitions().stream())
                .map(ZoneOffsetTransition::getInstant)
                .map(instant -> LocalDate.ofInstant(instant.plusSeconds(43_200), ZoneOffset.UTC))
                .filter(day -> day.getYear() >= 1972)
                .distinct()
                .sorted()
                .toList();
        return withLeapsBefore("leaps at changes", days, new Random(3));
    }

    private static Table withLeapsBefore(String name, List<LocalDate> days, Random random) {
        List<LeapTable.Entry> entries = new ArrayList<>();
        int offset = 0;
        for (LocalDate day : days) {
            offset += random.nextBoolean() ? 1 : -1;
            entries.add(new LeapTable.Entry(day, offset));
        }
        return Table.of(LeapTable.of(name, entries, LocalDate.of(2027, 6, 28)));
    }

    private static Table generatedProleptic() throws IOException, NoSuchAlgorithmException {
        Random random = new Random(4);
        StringBuilder text = new StringBuilder("START_DATE=1700000\nEND_DATE=2500000\nEXPIRATION_DATE=2461584\n");
        int offset = 0;
        for (int day = 1_700_000; day < 2_500_000; day += random.nextInt(1, 3_000)) {
            int leap = random.nextBoolean() ? 1 : -1;
            offset += leap;
            text.append(day + "\t" + (86_400 + leap) + "\t" + offset + "\n");
        }
        byte[] hash =
                MessageDigest.getInstance("SHA-256").digest(text.toString().getBytes(UTF_8));
        Path file = Files.createTempFile("generated", ".dat");
        try {
            return proleptic(
                    Files.writeString(file, text + "CHECKSUM=" + HexFormat.of().formatHex(hash) + "\n"));
        } finally {
            Files.delete(file);
        }
    }

    /** The model reads the file for itself, so the library's reader is checked too. */
    private static Table proleptic(Path file) throws IOException {
        Map<String, String> symbols = new HashMap<>();
        NavigableMap<LocalDate, Integer> offsets = new TreeMap<>();
        for (String line : Files.readAllLines(file)) {
            String[] words = line.replaceFirst("#.*", "").strip().split("[\\s=]+", -1);
            if (words.length == 2) {
                symbols.put(words[0], words[1]);
            } else if (words.length == 3) {
                int offset = Integer.parseInt(words[2]);
                if (offsets.isEmpty()) {
                    offsets.put(julianDay(symbols.get("START_DATE")), offset - (Integer.parseInt(words[1]) - 86_400));
                }
                offsets.put(julianDay(words[0]).plusDays(1), offset);
            }
        }
        LeapCalendar model = new LeapCalendar(offsets, julianDay(symbols.get("END_DATE")));
        return new Table(
                "proleptic from " + offsets.firstKey(), UtcCalendar.of(LeapTable.load(file)), model, new HashMap<>());
    }

    /** The file gives the whole part of the Julian date at midnight, which is one less than at noon. */
    private static LocalDate julianDay(@Nullable String number) {
        return LocalDate.EPOCH.with(JulianFields.JULIAN_DAY, Long.parseLong(Objects.requireNonNull(number)) + 1);
    }
}
