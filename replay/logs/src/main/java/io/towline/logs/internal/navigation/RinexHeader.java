package io.towline.logs.internal.navigation;

import io.towline.gps.Klobuchar;
import io.towline.leap.BroadcastLeaps;
import io.towline.logs.internal.navigation.NumberedLines.Line;
import io.towline.problem.Place;
import io.towline.time.Constellation;
import java.io.IOException;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A RINEX header. Writers misalign its fields, so they are told apart by their shape, not by their columns. */
final class RinexHeader {
    private static final int LABEL_COLUMN = 60;
    private static final String REAL = "\\s*+([-+]?\\d?\\.\\d++[DdEe][-+]\\d\\d)";
    private static final Pattern COEFFICIENTS = Pattern.compile(REAL.repeat(4) + "(\\s.*)?");
    private static final Pattern POLYNOMIAL = Pattern.compile(REAL + REAL + "\\s*+(\\d++)\\s++(\\d++)(\\s.*)?");
    private static final Pattern LEAPS =
            Pattern.compile("(-?\\d++)(?:(?:\\s++(-?\\d++))?\\s++(\\d++)\\s++(\\d++))?\\s*+(GPS|GAL|BDS|BDT)?");
    private static final Map<String, Constellation> POLYNOMIAL_TYPES = Map.of(
            "GPUT",
            Constellation.GPS,
            "GAUT",
            Constellation.GALILEO,
            "BDUT",
            Constellation.BEIDOU,
            "QZUT",
            Constellation.QZSS,
            "IRUT",
            Constellation.NAVIC);

    /** GPS was this far ahead of UTC when BeiDou time began. */
    private static final int GPS_LEAPS_IN_2006 = 14;

    private final int version;
    private final char system;
    private final Map<Constellation, BroadcastLeaps> polynomials = new EnumMap<>(Constellation.class);
    private double @Nullable [] alpha;
    private double @Nullable [] beta;
    private @Nullable BroadcastLeaps leaps;

    private RinexHeader(int version, char system) {
        this.version = version;
        this.system = system;
    }

    static boolean isFirstLine(String text) {
        return text.contains("RINEX VERSION / TYPE") || text.contains("CRINEX VERS");
    }

    /** Reads the rest of a header, and hands over its parameters. */
    static RinexHeader read(Line first, NumberedLines lines, NavigationData into) throws IOException {
        RinexHeader header = of(first, lines.place(first));
        for (Line line = lines.next(); line != null; line = lines.next()) {
            if (line.text().endsWith("END OF HEADER")) {
                header.handOverLeaps(into);
                return header;
            }
            try {
                header.take(line.text(), into);
            } catch (IllegalArgumentException e) {
                into.fault(lines.place(line), String.valueOf(e.getMessage()));
            }
        }
        throw new IOException(lines.name() + ": ends with no END OF HEADER line");
    }

    /** 2, 3 or 4. */
    int version() {
        return version;
    }

    /** The letter that RINEX 3 gives to the file's constellation. */
    char system() {
        return system;
    }

    private static RinexHeader of(Line line, Place place) throws IOException {
        String[] words = Fields.words(line.columns(0, LABEL_COLUMN));
        char type = words.length > 1 ? Character.toUpperCase(words[1].charAt(0)) : ' ';
        if (type == 'O' || line.text().contains("CRINEX")) {
            throw new IOException(place + ": RINEX observation files are not supported; give the navigation file");
        }
        if (!words[0].matches("[234](\\.\\d*)?")) {
            throw new IOException(place + ": RINEX version " + Fields.quoted(words[0])
                    + " is not supported; versions 2, 3 and 4 are");
        }
        int version = words[0].charAt(0) - '0';
        int kind = (version == 2 ? "NGHLEJC" : "N").indexOf(type);
        if (kind < 0) {
            throw new IOException(place + ": this type of RINEX file is not supported; give a navigation file");
        }
        // Version 2.12 took over version 3's column for the system.
        char system = (line.columns(40, 41) + " ").charAt(0);
        boolean hasColumn = version > 2 || (kind == 0 && words[0].startsWith("2.12") && "RECJIS".indexOf(system) >= 0);
        return new RinexHeader(version, hasColumn ? system : "GRSEEJC".charAt(kind));
    }

    /** Takes version 4's record of a system's offset from another time, of which only those from UTC matter. */
    void takeOffset(RinexRecord record, NavigationData into) {
        Constellation constellation = POLYNOMIAL_TYPES.get(record.offsetType());
        if (constellation != null) {
            polynomials.put(constellation, record.withPolynomial(BroadcastLeaps.of(constellation, 0, 0, 0, 0)));
            handOverLeaps(into);
        }
    }

    private void take(String text, NavigationData into) {
        if (text.endsWith("LEAP SECONDS")) {
            leaps = leaps(text.replace("LEAP SECONDS", "").strip());
        } else if (text.endsWith("DELTA-UTC: A0,A1,T,W")) {
            polynomial(Constellation.GPS, text);
        } else if (text.endsWith("TIME SYSTEM CORR")) {
            Constellation constellation = POLYNOMIAL_TYPES.get(text.substring(0, 4));
            if (constellation != null) {
                polynomial(constellation, text.substring(4));
            }
        } else if (text.endsWith("ION ALPHA") || (text.startsWith("GPSA") && text.endsWith("IONOSPHERIC CORR"))) {
            alpha = coefficients(text.replace("GPSA", ""));
            handOverIonosphere(into);
        } else if (text.endsWith("ION BETA") || (text.startsWith("GPSB") && text.endsWith("IONOSPHERIC CORR"))) {
            beta = coefficients(text.replace("GPSB", ""));
            handOverIonosphere(into);
        }
    }

    private BroadcastLeaps leaps(String text) {
        Matcher fields = match(LEAPS, text, "LEAP SECONDS");
        int now = Fields.whole("LS", fields.group(1));
        String flag = fields.group(5);
        // Before version 3.03 there was no flag, and a BeiDou file could count from either epoch.
        boolean isBeidou = flag == null ? system == 'C' && now < GPS_LEAPS_IN_2006 : flag.startsWith("BD");
        Constellation constellation = isBeidou ? Constellation.BEIDOU : Constellation.GPS;
        if (fields.group(3) == null) {
            return BroadcastLeaps.of(constellation, now, 0, 0, now);
        }
        int future = fields.group(2) == null ? 0 : Fields.whole("LSF", fields.group(2));
        int week = Fields.whole("WNLSF", fields.group(3));
        int day = Fields.whole("DN", fields.group(4));
        // A blank or a zero stands for a field that the writer did not know.
        return FileLeaps.stated(constellation, now, week, day, future == 0 ? now : future);
    }

    /** The leap seconds may come on a later line, so parameters with none hold the polynomial meanwhile. */
    private void polynomial(Constellation constellation, String text) {
        Matcher fields = match(POLYNOMIAL, text, "the UTC polynomial");
        polynomials.put(
                constellation,
                BroadcastLeaps.of(constellation, 0, 0, 0, 0)
                        .withPolynomial(
                                Fields.real("A0", fields.group(1)),
                                Fields.real("A1", fields.group(2)),
                                Fields.whole("tot", fields.group(3)),
                                Fields.whole("WNt", fields.group(4))));
    }

    private static double[] coefficients(String text) {
        Matcher fields = match(COEFFICIENTS, text, "the ionosphere's line");
        double[] values = new double[4];
        Arrays.setAll(values, i -> Fields.real("a coefficient", fields.group(i + 1)));
        return values;
    }

    private void handOverIonosphere(NavigationData into) {
        // A receiver that has not heard the model yet writes zeros.
        if (alpha != null && beta != null && Arrays.stream(beta).anyMatch(value -> value != 0)) {
            into.ionosphere(new Klobuchar(alpha[0], alpha[1], alpha[2], alpha[3], beta[0], beta[1], beta[2], beta[3]));
        }
    }

    private void handOverLeaps(NavigationData into) {
        if (leaps == null) {
            return;
        }
        into.leaps(leaps);
        for (BroadcastLeaps terms : polynomials.values()) {
            into.leaps(FileLeaps.restated(leaps, terms.constellation())
                    .withPolynomial(
                            terms.a0Seconds().doubleValue(),
                            terms.a1SecondsPerSecond().doubleValue(),
                            terms.referenceSeconds(),
                            terms.referenceWeek()));
        }
    }

    private static Matcher match(Pattern pattern, String text, String name) {
        Matcher fields = pattern.matcher(text);
        if (!fields.matches()) {
            throw new IllegalArgumentException(name + " cannot be read: " + Fields.quoted(text.strip()));
        }
        return fields;
    }
}
