package io.towline.bench.gate;

import java.util.List;

/** A verdict and its evidence. Changes are logarithms of the ratio of times, and NaN where unknown. */
record Finding(Key key, Verdict verdict, List<Sample> base, List<Sample> next, double logChange, double logMargin) {}
