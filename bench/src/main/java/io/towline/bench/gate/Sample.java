package io.towline.bench.gate;

/**
 * What one fork measured. Allocation is that of its quietest iteration, since code may allocate until it is compiled,
 * and is NaN without the GC profiler.
 */
record Sample(double secondsPerOp, double bytesPerOp, double opsPerIteration, String jvm) {}
