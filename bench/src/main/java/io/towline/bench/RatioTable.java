package io.towline.bench;

import java.io.PrintWriter;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Prints figures by work, each with its speed as a multiple of the fastest peer's. */
final class RatioTable {
    private RatioTable() {}

    static void print(List<Figure> figures, PrintWriter out) {
        Map<String, List<Figure>> byWork =
                figures.stream().collect(Collectors.groupingBy(Figure::work, LinkedHashMap::new, Collectors.toList()));
        out.printf(Locale.ROOT, "%-28s %10s %9s %-6s %12s %14s%n", "", "time", "error", "", "B/op", "x fastest peer");
        byWork.forEach((work, contenders) -> {
            out.println(work);
            contenders.stream()
                    .sorted(Comparator.comparingDouble(Figure::time))
                    .forEach(figure -> out.printf(
                            Locale.ROOT,
                            "  %-26s %10.3f %9s %-6s %12s %14s  %s%n",
                            figure.contender(),
                            figure.time(),
                            number("%.3f", figure.error()),
                            figure.unit(),
                            number("%.2f", figure.bytesPerOperation()),
                            number("%.2f", figure.ratioAmong(figures)),
                            figure.percentiles()));
        });
    }

    private static String number(String pattern, double value) {
        return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, pattern, value);
    }
}
