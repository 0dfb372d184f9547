package io.towline.bench.gate;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads JMH's JSON results, in any mode and unit, as seconds for an operation in each fork. */
final class ResultFile {
    private static final int MAX_MEBIBYTES = 64;
    private static final ObjectMapper JSON = new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
    private static final Pattern DURATION = Pattern.compile("(\\d+) *(\\w+)");

    private final JsonNode result;
    private final String place;

    private ResultFile(JsonNode result, String place) {
        this.result = result;
        this.place = place;
    }

    static Map<Key, List<Sample>> read(Path file) throws IOException {
        JsonNode results = parse(file);
        if (!results.isArray() || results.isEmpty()) {
            throw new IOException(file + ": holds no JMH results; write them with -rf json");
        }
        Map<Key, List<Sample>> forks = new LinkedHashMap<>();
        for (int i = 0; i < results.size(); i++) {
            ResultFile one = new ResultFile(results.get(i), file + ": result " + (i + 1));
            Key key = one.key();
            if (forks.put(key, one.forks(key.mode())) != null) {
                throw one.bad("repeats " + key.label());
            }
        }
        return forks;
    }

    private static JsonNode parse(Path file) throws IOException {
        if (!Files.isReadable(file) || Files.isDirectory(file)) {
            throw new IOException(file + ": not a readable file");
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes((MAX_MEBIBYTES << 20) + 1);
            if (bytes.length > MAX_MEBIBYTES << 20) {
                throw new IOException("larger than " + MAX_MEBIBYTES + " MiB");
            }
            return JSON.readTree(bytes);
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            String line = at == null ? "" : ": line " + at.getLineNr() + ", column " + at.getColumnNr();
            throw new IOException(file + line + ": not JSON: " + e.getOriginalMessage(), e);
        } catch (IOException e) {
            throw new IOException(file + ": " + e.getMessage(), e);
        }
    }

    private Key key() throws IOException {
        Map<String, String> params = new TreeMap<>();
        result.path("params")
                .properties()
                .forEach(param -> params.put(param.getKey(), param.getValue().asText()));
        return new Key(text("/benchmark"), text("/mode"), params);
    }

    private List<Sample> forks(String mode) throws IOException {
        String unit = text("/primaryMetric/scoreUnit");
        boolean rate = unit.startsWith("ops/");
        double unitSeconds = seconds(rate ? unit.substring("ops/".length()) : unit.replace("/op", ""));
        boolean histogram = result.path("primaryMetric").has("rawDataHistogram");
        String data = "/primaryMetric/" + (histogram ? "rawDataHistogram" : "rawData");
        String jvm = String.join(
                        " ",
                        result.path("vmName").asText(),
                        result.path("vmVersion")
                                .asText(result.path("jdkVersion").asText()),
                        result.path("jvmArgs").toString(),
                        "threads=" + result.path("threads").asInt(1))
                .strip();
        List<Sample> forks = new ArrayList<>();
        for (int fork = 0; fork < length(data); fork++) {
            double score = histogram ? histogramMean(data + "/" + fork) : mean(data + "/" + fork);
            double secondsPerOp = rate ? unitSeconds / score : unitSeconds * score;
            if (secondsPerOp <= 0 || !Double.isFinite(secondsPerOp)) {
                throw bad(data + "/" + fork + " has no positive, finite mean");
            }
            double ops = mode.equals("ss") ? 1 : Math.max(1, iterationSeconds() / secondsPerOp);
            forks.add(new Sample(secondsPerOp, bytesPerOp(fork), ops, jvm));
        }
        return forks;
    }

    private double mean(String fork) throws IOException {
        double sum = 0;
        for (int i = 0; i < length(fork); i++) {
            sum += number(fork + "/" + i);
        }
        return sum / length(fork);
    }

    private double histogramMean(String fork) throws IOException {
        double sum = 0;
        double count = 0;
        for (int i = 0; i < length(fork); i++) {
            int bins = result.at(fork + "/" + i).size();
            for (int j = 0; j < bins; j++) {
                String bin = fork + "/" + i + "/" + j;
                double weight = number(bin + "/1");
                sum += weight * number(bin + "/0");
                count += weight;
            }
        }
        return sum / count;
    }

    private double bytesPerOp(int fork) throws IOException {
        // Before 1.37, JMH put a middle dot first, which a shell's code page may have mangled.
        for (Map.Entry<String, JsonNode> metric :
                result.path("secondaryMetrics").properties()) {
            if (metric.getKey().endsWith("gc.alloc.rate.norm")) {
                String data = "/secondaryMetrics/" + metric.getKey() + "/rawData/" + fork;
                double least = Double.POSITIVE_INFINITY;
                for (int i = 0; i < length(data); i++) {
                    least = Math.min(least, number(data + "/" + i));
                }
                return least;
            }
        }
        return Double.NaN;
    }

    private double iterationSeconds() throws IOException {
        Matcher time = DURATION.matcher(result.path("measurementTime").asText());
        return time.matches() ? Double.parseDouble(time.group(1)) * seconds(time.group(2)) : 1;
    }

    private double seconds(String unit) throws IOException {
        return switch (unit) {
            case "ns" -> 1e-9;
            case "us" -> 1e-6;
            case "ms" -> 1e-3;
            case "s" -> 1;
            case "min" -> 60;
            case "hr" -> 3_600;
            case "day" -> 86_400;
            default -> throw bad("has the unknown unit '" + unit + "'");
        };
    }

    private String text(String pointer) throws IOException {
        JsonNode node = result.at(pointer);
        if (!node.isTextual()) {
            throw bad(pointer + " is missing, or is not text");
        }
        return node.asText();
    }

    private int length(String pointer) throws IOException {
        JsonNode node = result.at(pointer);
        if (!node.isArray() || node.isEmpty()) {
            throw bad(pointer + " is missing, or is not a list of measurements");
        }
        return node.size();
    }

    private double number(String pointer) throws IOException {
        JsonNode node = result.at(pointer);
        if (!node.isNumber() || !Double.isFinite(node.asDouble()) || node.asDouble() < 0) {
            throw bad(pointer + " is not a finite number of zero or more");
        }
        return node.asDouble();
    }

    private IOException bad(String cause) {
        return new IOException(place + ": " + cause);
    }
}
