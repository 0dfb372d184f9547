package io.towline.bench.gate;

import java.util.Map;
import java.util.TreeMap;

/** What is compared: one benchmark in one mode with one set of parameters. */
record Key(String benchmark, String mode, Map<String, String> params) {
    /** The name without its package. */
    String label() {
        String name = benchmark.substring(benchmark.lastIndexOf('.', benchmark.lastIndexOf('.') - 1) + 1);
        StringBuilder label = new StringBuilder(name);
        new TreeMap<>(params)
                .forEach((param, value) ->
                        label.append(' ').append(param).append('=').append(value));
        return label + " (" + mode + ")";
    }
}
