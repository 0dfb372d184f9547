package io.towline.logs;

import static io.towline.convert.TimeFormat.TAI_NANOS;
import static io.towline.convert.TimeFormat.UNIX_NANOS;
import static io.towline.logs.samples.Captures.POSIX_NANOS;
import static io.towline.logs.samples.Captures.SECOND;
import static io.towline.logs.samples.Captures.arista;
import static io.towline.logs.samples.Captures.frame;
import static io.towline.logs.samples.Captures.metamako;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.towline.convert.TimeFormat;
import io.towline.convert.TimeRules;
import io.towline.leap.LeapPolicy;
import io.towline.logs.capture.Direction;
import io.towline.logs.capture.HardwareStamp;
import io.towline.logs.samples.Captures;
import io.towline.reference.ReferenceConverter;
import io.towline.time.TimeError;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.lang.management.ManagementFactory;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.LongSupplier;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RestampTest {

    private static final long LEAP_NANOS = 1_483_228_800L * SECOND;
    private static final long TAI_LEAD = 37 * SECOND;
    private static final ByteOrder LITTLE = ByteOrder.LITTLE_ENDIAN;
    private static final List<TimeFormat> SCALES = List.of(TAI_NANOS, UNIX_NANOS, TimeFormat.SMEARED_NANOS);

    /** The same seed gives the same capture, with each time put through a conversion in exact arithmetic. */
    private static byte[] anyCapture(long seed, LongUnaryOperator conversion) {
        Random random = new Random(seed);
        ByteOrder order = random.nextBoolean() ? LITTLE : ByteOrder.BIG_ENDIAN;
        if (random.nextInt(3) == 0) {
            long tick = random.nextBoolean() ? 1 : 1_000;
            Captures capture = Captures.pcap(order, tick == 1, 1);
            for (int i = random.nextInt(30); i > 0; i--) {
                capture.record(
                        conversion.applyAsLong((LEAP_NANOS + random.nextLong(-3 * SECOND, 40 * SECOND)) / tick * tick),
                        new byte[random.nextInt(70)]);
            }
            return capture.bytes();
        }
        Captures capture = Captures.pcapng(order);
        for (int section = random.nextInt(3); section >= 0; section--) {
            int[] codes = random.ints(3, 0, 2)
                    .map(binary -> binary == 1 ? 0x80 + random.nextInt(57) : random.nextInt(18))
                    .toArray();
            long[] offsets = IntStream.of(codes)
                    .mapToLong(code -> ticksPerSecond(code) > 2 * SECOND || random.nextBoolean()
                            ? LEAP_NANOS / SECOND - 50
                            : -random.nextInt(2))
                    .toArray();
            IntStream.range(0, 3).forEach(i -> capture.device(i == 0 ? "" : "eth" + i, codes[i], offsets[i]));
            for (int i = random.nextInt(20); i > 0; i--) {
                int device = random.nextInt(3);
                LongSupplier ticks = () -> anyTicks(random, ticksPerSecond(codes[device]), offsets[device], conversion);
                if (random.nextInt(5) == 0) {
                    capture.statistics(device, ticks.getAsLong(), ticks.getAsLong());
                } else {
                    capture.packet(device, ticks.getAsLong(), new byte[random.nextInt(70)], random.nextInt(3));
                }
            }
            capture.section(random.nextBoolean() ? LITTLE : ByteOrder.BIG_ENDIAN);
        }
        return capture.bytes();
    }

    private static long ticksPerSecond(int code) {
        return code >= 0x80 ? 1L << (code - 0x80) : BigInteger.TEN.pow(code).longValueExact();
    }

    private static long anyTicks(Random random, long perSecond, long offset, LongUnaryOperator conversion) {
        BigDecimal rate = BigDecimal.valueOf(perSecond);
        BigDecimal ticks = rate.multiply(BigDecimal.valueOf(LEAP_NANOS / SECOND - offset + random.nextInt(-3, 40)))
                .add(BigDecimal.valueOf(random.nextLong(perSecond)));
        long nanos = offset * SECOND
                + ticks.movePointRight(9).divide(rate, RoundingMode.FLOOR).longValueExact();
        return ticks.add(BigDecimal.valueOf(conversion.applyAsLong(nanos) - nanos, 9)
                        .multiply(rate))
                .setScale(0, RoundingMode.FLOOR)
                .longValue();
    }

    @Property(tries = 600, seed = "7")
    void everyTimeIsTheModelsAndEveryOtherByteStays(@ForAll long seed, @ForAll LeapPolicy policy) throws IOException {
        Random random = new Random(seed);
        TimeFormat from = SCALES.get(random.nextInt(3));
        TimeFormat to = SCALES.get(random.nextInt(3));
        TimeRules rules = TimeRules.defaults().withLeapPolicy(policy);
        ReferenceConverter model = ReferenceConverter.of(from, to, rules);
        AtomicInteger rejected = new AtomicInteger();
        byte[] expected = anyCapture(
                seed,
                nanos -> TimeError.isError(model.convert(nanos)) && rejected.incrementAndGet() > 0
                        ? nanos
                        : model.convert(nanos));

        Restamped result = Restamped.of(
                Mending.inScraps(anyCapture(seed, nanos -> nanos), random),
                job -> job.times(from, to).rules(rules));

        assertThat(result.bytes()).isEqualTo(expected);
        assertThat(result.summary().tally().rejected()).isEqualTo(rejected.get());
        assertThat(result.summary().isWhole()).isEqualTo(rejected.get() == 0);
    }

    @Property(tries = 1_500, seed = "7")
    void damageIsRefusedOrLeavesACaptureThatReadsBack(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        byte[] whole = random.nextInt(4) == 0 ? StampsTest.everyKind() : anyCapture(seed, nanos -> nanos);
        byte[] damaged = Arrays.copyOf(whole, random.nextBoolean() ? whole.length : 1 + random.nextInt(whole.length));
        for (int i = random.nextInt(5); i > 0; i--) {
            damaged[random.nextInt(damaged.length)] =
                    (byte) (random.nextBoolean() ? random.nextInt() : random.nextInt(-1, 16));
        }
        HardwareStamp stamp = random.nextBoolean() ? null : HardwareStamp.values()[random.nextInt(3)];
        Restamped result;
        try {
            result = Restamped.of(Mending.inScraps(damaged, random), job -> stamp == null ? job : job.stamp(stamp));
        } catch (IOException refused) {
            assertThat(refused).hasMessageStartingWith("capture");
            return;
        }
        Restamped again = Restamped.of(result.bytes(), job -> job.times(TAI_NANOS, TAI_NANOS));
        assertThat(again.summary().packets()).isEqualTo(result.summary().packets());
        assertThat(again.faults()).noneMatch(fault -> fault.contains("cut short"));
        Throwable thrown = catchThrowable(() ->
                Audit.of("capture", new ByteArrayInputStream(damaged)).run().html());
        assertThat(thrown == null || thrown instanceof IOException)
                .as("%s", thrown)
                .isTrue();
    }

    /** Interface 1 receives on TAI. */
    private static byte[] twoWays(long inboundLead) {
        Captures capture = Captures.pcapng(LITTLE).device("eth0", 9, 0).device("ptp1", 9, 0);
        for (int i = 0; i < 12; i++) {
            capture.packet(
                    i % 2, POSIX_NANOS + i * 1_000_001L + (i % 4 == 1 ? inboundLead : 0), frame(1), i % 4 < 2 ? 1 : 2);
        }
        return capture.statistics(1, POSIX_NANOS, POSIX_NANOS).bytes();
    }

    @Test
    void isLimitedToAnInterfaceAndADirection() throws IOException {
        for (String name : List.of("1", "ptp1")) {
            Restamped result =
                    Restamped.of(twoWays(TAI_LEAD), job -> job.onInterface(name).direction(Direction.IN));

            assertThat(result.whole()).isEqualTo(twoWays(0));
            assertThat(result.summary().unselected()).isEqualTo(9);
        }
        assertThatIOException()
                .isThrownBy(() -> Restamped.of(twoWays(0), job -> job.onInterface("eth7")))
                .withMessageContaining("no interface eth7");
    }

    @ParameterizedTest
    @CsvSource({"113, 1", "276, 10"})
    void takesTheDirectionFromLinuxsOwnHeader(int linkType, int typeAt) throws IOException {
        byte[] sent = new byte[40];
        sent[typeAt] = 4;
        LongFunction<byte[]> capture = lead -> Captures.pcap(LITTLE, true, linkType)
                .record(POSIX_NANOS + lead, new byte[40])
                .record(POSIX_NANOS, sent)
                .bytes();

        assertThat(Restamped.of(capture.apply(TAI_LEAD), job -> job.direction(Direction.IN))
                        .whole())
                .isEqualTo(capture.apply(0));
    }

    @Test
    void aDirectionThatIsNotRecordedNeedsTheHostsAddress() throws IOException {
        LongFunction<byte[]> capture = lead -> Captures.pcap(true)
                .record(POSIX_NANOS + lead, frame(2))
                .record(POSIX_NANOS, frame(1))
                .bytes();

        assertThat(Restamped.of(capture.apply(TAI_LEAD), job -> job.direction(Direction.IN))
                        .faults())
                .singleElement()
                .asString()
                .contains("direction of 2 packets", "local-mac");
        assertThat(Restamped.of(
                                capture.apply(TAI_LEAD),
                                job -> job.direction(Direction.IN).localMac("02:00:00:00:00:01"))
                        .whole())
                .isEqualTo(capture.apply(0));
    }

    @Test
    void anOffsetGoesDownWhereTheTimesWouldBeBeforeIt() throws IOException {
        long start = POSIX_NANOS / SECOND;
        for (ByteOrder order : List.of(LITTLE, ByteOrder.BIG_ENDIAN)) {
            byte[] capture = Captures.pcapng(order)
                    .device("", 12, start)
                    .packet(0, 5, frame(1), 0)
                    .packet(0, 40_000 * SECOND, frame(1), 0)
                    .bytes();

            assertThat(Restamped.of(Mending.inScraps(capture, new Random(1)), job -> job)
                            .whole())
                    .isEqualTo(Captures.pcapng(order)
                            .device("", 12, start - 37 - 3_600)
                            .packet(0, 3_600_000 * SECOND + 5, frame(1), 0)
                            .packet(0, 3_640_000 * SECOND, frame(1), 0)
                            .bytes());
        }
    }

    @Test
    void eachClockRecoversItsOwnSecondSixty() throws IOException {
        long[] millis = {-900, -100, -800, -200, 300};
        long[] taiMillis = {35_100, 35_900, 36_200, 36_800, 37_300};
        Function<long[], byte[]> capture = times -> {
            Captures both = Captures.pcapng(LITTLE).device("", 3, 0).device("", 3, 0);
            LongStream.of(times)
                    .forEach(time -> both.packet(0, LEAP_NANOS / 1_000_000 + time, frame(1), 0)
                            .packet(1, LEAP_NANOS / 1_000_000 + time - 1, frame(1), 0));
            return both.bytes();
        };

        Restamped result = Restamped.of(
                capture.apply(millis), job -> job.times(UNIX_NANOS, TAI_NANOS).recoverLeaps(true));

        assertThat(result.whole()).isEqualTo(capture.apply(taiMillis));
        assertThat(result.summary().recovered()).isEqualTo(4);
    }

    @Test
    void aTimeThatCannotBeConvertedOrHeldStaysAndIsNamed() throws IOException {
        byte[] capture = Captures.pcap(false)
                .record(0, frame(1))
                .record(0xFFFF_FFFFL * SECOND, frame(1))
                .bytes();

        Restamped result = Restamped.of(capture, job -> job.times(UNIX_NANOS, TAI_NANOS));

        assertThat(result.bytes()).isEqualTo(capture);
        assertThat(result.faults())
                .hasSize(3)
                .anyMatch(fault -> fault.contains("packet 1"))
                .anyMatch(fault -> fault.contains("packet 2"));
    }

    @Test
    void aCaptureThatIsCutAnywhereKeepsItsWholePackets() throws IOException {
        for (boolean isNg : new boolean[] {false, true}) {
            BiFunction<Long, Integer, byte[]> capture = (nanos, packets) -> {
                Captures file = isNg ? Captures.pcapng(LITTLE).device("", 9, 0) : Captures.pcap(true);
                IntStream.range(0, packets)
                        .forEach(i -> (isNg
                                        ? (Runnable) () -> file.packet(0, nanos, frame(1), 0)
                                        : (Runnable) () -> file.record(nanos, frame(1)))
                                .run());
                return file.bytes();
            };
            byte[] kept = capture.apply(POSIX_NANOS, 2);
            byte[] all = capture.apply(POSIX_NANOS + TAI_LEAD, 3);
            for (int length = kept.length + 1; length < all.length; length++) {
                Restamped result = Restamped.of(Arrays.copyOf(all, length), job -> job);

                assertThat(result.bytes()).isEqualTo(kept);
                assertThat(result.faults())
                        .singleElement()
                        .asString()
                        .contains("byte " + kept.length, "cut short after 2 whole packets");
            }
        }
    }

    @Test
    void gzipIsReadWholeOrCutShortAndWrittenByName(@TempDir Path scratch) throws IOException {
        Path packed = scratch.resolve("in.pcapng.gz");
        Path plain = scratch.resolve("out.pcapng");
        Restamp.of("capture", new ByteArrayInputStream(twoWays(0)))
                .times(UNIX_NANOS, TAI_NANOS)
                .writeTo(packed);
        byte[] gzip = Files.readAllBytes(packed);

        assertThat(Restamp.of(packed)
                        .times(TAI_NANOS, UNIX_NANOS)
                        .writeTo(plain)
                        .isWhole())
                .isTrue();
        assertThat(gzip).startsWith(0x1F, 0x8B);
        assertThat(plain).hasBinaryContent(twoWays(0));
        assertThat(Restamped.of(Arrays.copyOf(gzip, gzip.length - 8), job -> job)
                        .faults())
                .singleElement()
                .asString()
                .contains("cut short after 12 whole packets");
    }

    /** The input never ends, so only a reader that refuses at once returns. */
    @ParameterizedTest
    @CsvSource({
        "false, 32, -16, 24",
        "false, 32, 300000, 24",
        "true, 64, 2147483644, 60",
        "true, 64, 13, 60",
        "true, 64, 0, 60",
        "true, 80, 500, 60",
        "true, 68, 1, 60"
    })
    void anImpossibleLengthIsRefusedAtOnceWithItsOffset(boolean isNg, int at, int value, int offset) {
        byte[] capture = (isNg
                        ? Captures.pcapng(LITTLE).device("", 9, 0).packet(0, POSIX_NANOS, frame(1), 0)
                        : Captures.pcap(true).record(POSIX_NANOS, frame(1)))
                .bytes();
        ByteBuffer.wrap(capture).order(LITTLE).putInt(at, value);
        InputStream endless = new SequenceInputStream(new ByteArrayInputStream(capture), new InputStream() {
            @Override
            public int read() {
                throw new AssertionError("it read on");
            }
        });

        assertThatIOException()
                .isThrownBy(() -> Restamped.of(endless, job -> job))
                .withMessageStartingWith("capture, byte " + offset + ": ");
    }

    @Test
    void nothingIsAllocatedForAPacket() throws IOException {
        com.sun.management.ThreadMXBean threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        for (HardwareStamp stamp : Arrays.asList(null, HardwareStamp.ARISTA, HardwareStamp.METAMAKO)) {
            long[] bytes = new long[3];
            for (int run = 0; run < bytes.length; run++) {
                Captures file = Captures.pcapng(LITTLE).device("", 6, 0);
                byte[] stamped = metamako(arista(frame(1), POSIX_NANOS, false, false), POSIX_NANOS, true, true);
                IntStream.range(0, run == 2 ? 101_000 : 1_000)
                        .forEach(i -> file.packet(0, POSIX_NANOS / 1_000 + 100L * i, stamped, 1));
                Restamp job = Restamp.of("capture", new ByteArrayInputStream(file.bytes()))
                        .times(TAI_NANOS, UNIX_NANOS)
                        .direction(Direction.IN);
                long before = threads.getCurrentThreadAllocatedBytes();
                assertThat((stamp == null ? job : job.stamp(stamp))
                                .writeTo(OutputStream.nullOutputStream())
                                .isWhole())
                        .isTrue();
                bytes[run] = threads.getCurrentThreadAllocatedBytes() - before;
            }
            assertThat(bytes[2] - bytes[1]).as("bytes for 100,000 more packets").isLessThan(50_000);
        }
    }
}
