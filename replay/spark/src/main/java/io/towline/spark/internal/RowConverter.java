package io.towline.spark.internal;

import static io.towline.internal.Units.NANOS_PER_SECOND;
import static io.towline.internal.Units.NANOS_PER_WEEK;

import io.towline.convert.TimeConverter;
import io.towline.convert.TimeFormat;
import io.towline.convert.TimeRules;
import io.towline.internal.input.CountUnit;
import io.towline.internal.input.WeekParts;
import io.towline.leap.LeapPolicy;
import io.towline.text.TimeText;
import io.towline.time.TimeError;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.DoubleToLongFunction;
import java.util.function.LongUnaryOperator;
import java.util.function.ToLongFunction;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * What generated code calls for each row. Every step gives a long, which is a {@link TimeError} code for bad data. Its
 * overloads are chosen when the code is compiled, so primitives are never boxed. Not thread-safe.
 */
public final class RowConverter {
    private static final int MAX_SHOWN_CHARS = 60;

    private final Call call;
    private final TimeText sourceText;
    private final TimeText secondsText;
    private final TimeText resultText;
    private final long nanosPerUnit;
    private final boolean isCount;
    private final boolean isWeek;

    /** Null unless the result is POSIX time, which is quickest to reach by way of UTC. */
    private final @Nullable LeapPolicy posixPolicy;

    private final CountUnit resultUnit;

    /** Strict until it meets a time past the table's expiry, so that the warning costs other rows nothing. */
    private TimeConverter converter;

    private LongUnaryOperator conversion;

    RowConverter(Call call) {
        TimeRules rules = call.rules().rules();
        TimeFormat from = call.from();
        TimeFormat to = call.target().format();
        int fractionDigits = call.readsText() ? CountUnit.of(from).fractionDigits() : 0;
        this.call = call;
        this.sourceText = fractionDigits > 0 ? TimeText.decimalCount(fractionDigits) : from.text(rules);
        this.secondsText = TimeText.decimalCount(call.secondsUnit().fractionDigits());
        this.resultText = to.text(rules);
        this.nanosPerUnit = call.secondsUnit().timeUnit().toNanos(1);
        this.isCount = Target.isCount(from);
        this.isWeek = from.constellation().isPresent();
        this.resultUnit = CountUnit.of(to);
        this.posixPolicy = resultUnit != CountUnit.NS || to == TimeFormat.UNIX_NANOS ? rules.leapPolicy() : null;
        this.converter = TimeConverter.of(
                fractionDigits > 0 ? TimeFormat.UNIX_NANOS : from,
                posixPolicy == null ? to : TimeFormat.UTC,
                rules.withStrict(true));
        this.conversion = converter.forOneThread();
    }

    public long value(long value) {
        return value;
    }

    public long value(UTF8String value) {
        byte[] text = value.trimAll().getBytes();
        boolean doubtful = isCount ? has(text, 0, ",eE") : isWeek && has(text, endOfWeek(text) + 1, ",");
        return doubtful ? TimeError.MALFORMED : sourceText.parse(text, 0, text.length);
    }

    public long value(Decimal value) {
        return value(digits(value));
    }

    public long week(long week) {
        return WeekParts.scaled(week, WeekParts.WHOLE);
    }

    public long week(double week) {
        return WeekParts.scaled(week, WeekParts.WHOLE);
    }

    public long week(UTF8String week) {
        return week(number(TimeText.count(), week));
    }

    public long week(Decimal week) {
        return week(digits(week));
    }

    public long seconds(long count) {
        return WeekParts.scaled(count, nanosPerUnit);
    }

    public long seconds(double count) {
        return WeekParts.scaled(count, nanosPerUnit);
    }

    public long seconds(UTF8String count) {
        long nanos = number(secondsText, count);
        // Only here can the digits that were cut matter: 604799.9999999999 is a double's way to write the week's end.
        return nanos == NANOS_PER_WEEK - 1 ? seconds(Double.parseDouble(count.toString())) : WeekParts.scaled(nanos, 1);
    }

    public long seconds(Decimal count) {
        return seconds(digits(count));
    }

    public long convert(long value) {
        long result = conversion.applyAsLong(value);
        if (result == TimeError.PAST_EXPIRY) {
            result = convertPastExpiry(value);
        }
        return posixPolicy == null ? result : inResultUnit(posixPolicy.toPosixNanos(result));
    }

    public UTF8String text(long result) {
        return call.target().write(resultText, result);
    }

    /** The error for a bad value, or for a bad week and its seconds. */
    public DateTimeException failure(long code, String value) {
        String shown = Target.isTimestamp(call.fromName())
                ? Instant.EPOCH.plus(Long.parseLong(value), ChronoUnit.MICROS).toString()
                : value;
        String name = call.function().sqlName();
        return new DateTimeException(name + ": cannot convert '"
                + (shown.length() > MAX_SHOWN_CHARS ? shown.substring(0, MAX_SHOWN_CHARS) + "..." : shown) + "' from "
                + call.fromName() + " to " + call.toName() + ": " + TimeError.explain(code) + ". Use try_" + name
                + " to get null instead.");
    }

    /** For the interpreter, which has boxed them: a value, or a week and its seconds. */
    long read(List<Object> values) {
        Object first = values.get(0);
        return values.size() == 1
                ? dispatch(first, this::value, null, this::value)
                : WeekParts.weekTime(
                        dispatch(first, this::week, this::week, this::week),
                        dispatch(values.get(1), this::seconds, this::seconds, this::seconds));
    }

    private static long dispatch(
            Object boxed,
            LongUnaryOperator whole,
            @Nullable DoubleToLongFunction floating,
            ToLongFunction<UTF8String> text) {
        if (!(boxed instanceof Number number)) {
            return text.applyAsLong(boxed instanceof Decimal decimal ? digits(decimal) : (UTF8String) boxed);
        }
        boolean isFloating = number instanceof Double || number instanceof Float;
        return floating != null && isFloating
                ? floating.applyAsLong(number.doubleValue())
                : whole.applyAsLong(number.longValue());
    }

    /** Dividing by a constant compiles to a multiplication. */
    private long inResultUnit(long nanos) {
        if (resultUnit == CountUnit.NS || TimeError.isError(nanos)) {
            return nanos;
        }
        return resultUnit == CountUnit.US
                ? nanos / 1_000
                : resultUnit == CountUnit.MS ? nanos / 1_000_000 : nanos / NANOS_PER_SECOND;
    }

    private long convertPastExpiry(long value) {
        if (converter.rules().strict() && !call.rules().strict() && !TimeError.isError(value)) {
            call.rules().warnOfExpiry();
            converter = TimeConverter.of(
                    converter.from(), converter.to(), converter.rules().withStrict(false));
            conversion = converter.forOneThread();
        }
        return converter.convert(value);
    }

    private static UTF8String digits(Decimal number) {
        return UTF8String.fromString(number.toJavaBigDecimal().toPlainString());
    }

    private static long number(TimeText reader, UTF8String number) {
        byte[] text = number.trimAll().getBytes();
        return has(text, 0, ",") ? TimeError.MALFORMED : reader.parse(text, 0, text.length);
    }

    /** A comma may part thousands, and a count with an exponent has usually lost digits. Spark's casts refuse both. */
    private static boolean has(byte[] text, int from, String characters) {
        for (int i = from; i < text.length; i++) {
            if (characters.indexOf(text[i]) >= 0) {
                return true;
            }
        }
        return false;
    }

    private static int endOfWeek(byte[] text) {
        int at = 0;
        while (at < text.length && text[at] >= '0' && text[at] <= '9') {
            at++;
        }
        return at;
    }
}
