package io.towline.reference;

/** What a constellation's clock shows: the full week, negative before its epoch, and the time since Sunday began. */
record WeekTime(long week, long nanosOfWeek) {}
