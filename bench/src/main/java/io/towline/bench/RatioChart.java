package io.towline.bench;

import java.util.List;
import java.util.Locale;

/** Draws each of Towline's figures as a bar of its ratio to the fastest peer, in SVG, on a logarithmic axis. */
final class RatioChart {
    private static final int ROW = 20;
    private static final int TOP = 52;
    private static final int LEFT = 400;
    private static final int PER_DECADE = 170;
    private static final double LOWEST = 0.5;
    private static final double HIGHEST = 100;

    private RatioChart() {}

    static String svg(List<Figure> figures) {
        List<Figure> ours = figures.stream()
                .filter(figure -> !figure.isPeer() && !Double.isNaN(figure.ratioAmong(figures)))
                .toList();
        int bottom = TOP + ROW * ours.size();
        StringBuilder svg = new StringBuilder(line(
                "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif' "
                        + "font-size='12'>",
                x(HIGHEST) + 50, bottom + 14));
        svg.append(line("<rect width='100%%' height='100%%' fill='white'/>"));
        svg.append(line("<text x='10' y='20' font-size='15'>Times as fast as the fastest peer of the same run</text>"));
        for (int tick : new int[] {1, 2, 5, 10, 20, 50, 100}) {
            svg.append(
                    line("<path d='M%d %dV%d' stroke='%s'/>", x(tick), TOP - 4, bottom, tick == 1 ? "#444" : "#ddd"));
            svg.append(line("<text x='%d' y='%d' text-anchor='middle'>%dx</text>", x(tick), TOP - 9, tick));
        }
        int y = TOP;
        for (Figure figure : ours) {
            double ratio = figure.ratioAmong(figures);
            String label = figure.work() + " " + figure.contender().substring("towline".length());
            svg.append(line(
                    "<text x='%d' y='%d' text-anchor='end'>%s</text>",
                    LEFT - 6, y + 14, label.replace("&", "&amp;").replace("<", "&lt;")));
            svg.append(line(
                    "<rect x='%d' y='%d' width='%d' height='14' fill='%s'/>",
                    Math.min(x(1), x(ratio)), y + 3, Math.abs(x(ratio) - x(1)), ratio < 1 ? "#c0603a" : "#2a6fa8"));
            svg.append(line("<text x='%d' y='%d'>%.3g</text>", Math.max(x(1), x(ratio)) + 4, y + 14, ratio));
            y += ROW;
        }
        return svg + "</svg>\n";
    }

    private static int x(double ratio) {
        return LEFT + (int) Math.round(PER_DECADE * Math.log10(Math.min(Math.max(LOWEST, ratio), HIGHEST) / LOWEST));
    }

    @SuppressWarnings("AnnotateFormatMethod") // That annotation is not on this module's class path.
    private static String line(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values) + "\n";
    }
}
