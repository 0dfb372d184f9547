package io.towline.gps;

/** The fields of the legacy navigation message, named as in IS-GPS-200. A {@link Subframe} reads them. */
public enum LnavField {
    /** The hand-over word's time: the second of the week at which the next subframe starts. */
    TOW_COUNT(Part.ALL, 24, 17, false, 6),
    /** 1 if the accuracy may be worse than the URA says. */
    ALERT(Part.ALL, 41, 1, false, 1),
    /** 1 if anti-spoofing is on. */
    ANTI_SPOOF(Part.ALL, 42, 1, false, 1),
    /** The subframe's number. */
    SUBFRAME_ID(Part.ALL, 43, 3, false, 1),
    /** 1 if the signal has the enhanced level of integrity. */
    INTEGRITY(Part.ALL, 22, 1, false, 1),
    /** The week of transmission, modulo 1024. */
    WN(Part.CLOCK, 48, 10, false, 1),
    /** The code on L2: 1 for P, 2 for C/A. */
    L2_CODES(Part.CLOCK, 58, 2, false, 1),
    /** The index of the user range accuracy. */
    URA_INDEX(Part.CLOCK, 60, 4, false, 1),
    /** The sender's health, 0 if all is well. */
    HEALTH(Part.CLOCK, 64, 6, false, 1),
    /** The clock's issue of data. */
    IODC(Part.CLOCK, 70, 10, false, 1, 2, 168),
    /** 1 if the P code on L2 carries no message. */
    L2_P_DATA_OFF(Part.CLOCK, 72, 1, false, 1),
    /** The group delay, in seconds. */
    TGD(Part.CLOCK, 160, 8, true, 0x1p-31),
    /** The clock's reference second of the week. */
    TOC(Part.CLOCK, 176, 16, false, 16),
    /** The clock's drift rate, per second. */
    AF2(Part.CLOCK, 192, 8, true, 0x1p-55),
    /** The clock's drift. */
    AF1(Part.CLOCK, 200, 16, true, 0x1p-43),
    /** The clock's bias, in seconds. */
    AF0(Part.CLOCK, 216, 22, true, 0x1p-31),
    /** Subframe 2's issue of data. */
    IODE_2(Part.ORBIT_2, 48, 8, false, 1),
    /** The radius's sine term, in metres. */
    CRS(Part.ORBIT_2, 56, 16, true, 0x1p-5),
    /** The mean motion difference, in semicircles per second. */
    DELTA_N(Part.ORBIT_2, 72, 16, true, 0x1p-43),
    /** The mean anomaly, in semicircles. */
    M0(Part.ORBIT_2, 88, 32, true, 0x1p-31),
    /** The argument of latitude's cosine term, in radians. */
    CUC(Part.ORBIT_2, 120, 16, true, 0x1p-29),
    /** The eccentricity. */
    E(Part.ORBIT_2, 136, 32, false, 0x1p-33),
    /** The argument of latitude's sine term, in radians. */
    CUS(Part.ORBIT_2, 168, 16, true, 0x1p-29),
    /** The root of the semi-major axis in metres. */
    SQRT_A(Part.ORBIT_2, 184, 32, false, 0x1p-19),
    /** The orbit's reference second of the week. */
    TOE(Part.ORBIT_2, 216, 16, false, 16),
    /** 1 if the fit interval is over 4 hours. */
    FIT_FLAG(Part.ORBIT_2, 232, 1, false, 1),
    /** The age of the correction table, in seconds; see {@link Nmct}. */
    AODO(Part.ORBIT_2, 233, 5, false, 900),
    /** The inclination's cosine term, in radians. */
    CIC(Part.ORBIT_3, 48, 16, true, 0x1p-29),
    /** The ascending node at the week's start, in semicircles. */
    OMEGA0(Part.ORBIT_3, 64, 32, true, 0x1p-31),
    /** The inclination's sine term, in radians. */
    CIS(Part.ORBIT_3, 96, 16, true, 0x1p-29),
    /** The inclination, in semicircles. */
    I0(Part.ORBIT_3, 112, 32, true, 0x1p-31),
    /** The radius's cosine term, in metres. */
    CRC(Part.ORBIT_3, 144, 16, true, 0x1p-5),
    /** The argument of perigee, in semicircles. */
    OMEGA(Part.ORBIT_3, 160, 32, true, 0x1p-31),
    /** The ascending node's rate, in semicircles per second. */
    OMEGA_DOT(Part.ORBIT_3, 192, 24, true, 0x1p-43),
    /** Subframe 3's issue of data. */
    IODE_3(Part.ORBIT_3, 216, 8, false, 1),
    /** The inclination's rate, in semicircles per second. */
    IDOT(Part.ORBIT_3, 224, 14, true, 0x1p-43),
    /** The structure of a page of subframe 4 or 5, which is 1 for GPS. */
    DATA_ID(Part.PAGE, 48, 2, false, 1),
    /** What a page holds: 1 to 32 for that PRN's almanac, 0 for a dummy, and 51 to 63 for the rest. */
    SV_ID(Part.PAGE, 50, 6, false, 1),
    /** The eccentricity. */
    ALMANAC_E(Part.ALMANAC, 56, 16, false, 0x1p-21),
    /** The almanac's reference second of the week. */
    ALMANAC_TOA(Part.ALMANAC, 72, 8, false, 0x1p12),
    /** The inclination less 0.30, in semicircles. */
    ALMANAC_DELTA_I(Part.ALMANAC, 80, 16, true, 0x1p-19),
    /** The ascending node's rate, in semicircles per second. */
    ALMANAC_OMEGA_DOT(Part.ALMANAC, 96, 16, true, 0x1p-38),
    /** The health, 0 if all is well. */
    ALMANAC_HEALTH(Part.ALMANAC, 112, 8, false, 1),
    /** The root of the semi-major axis in metres. */
    ALMANAC_SQRT_A(Part.ALMANAC, 120, 24, false, 0x1p-11),
    /** The ascending node at the week's start, in semicircles. */
    ALMANAC_OMEGA0(Part.ALMANAC, 144, 24, true, 0x1p-23),
    /** The argument of perigee, in semicircles. */
    ALMANAC_OMEGA(Part.ALMANAC, 168, 24, true, 0x1p-23),
    /** The mean anomaly, in semicircles. */
    ALMANAC_M0(Part.ALMANAC, 192, 24, true, 0x1p-23),
    /** The clock's bias, in seconds. */
    ALMANAC_AF0(Part.ALMANAC, 216, 11, true, 0x1p-20, 8, 235),
    /** The clock's drift. */
    ALMANAC_AF1(Part.ALMANAC, 224, 11, true, 0x1p-38),
    /** The reference second of the almanacs that {@link #WNA} dates. */
    TOA(Part.ALMANAC_WEEK, 56, 8, false, 0x1p12),
    /** The almanacs' week, modulo 256. */
    WNA(Part.ALMANAC_WEEK, 64, 8, false, 1),
    /** The correction table is open (0), encrypted (1) or absent (2). */
    NMCT_AVAILABILITY(Part.NMCT, 56, 2, false, 1),
    /** The ionosphere's amplitude, term 0. */
    ALPHA0(Part.UTC, 56, 8, true, 0x1p-30),
    /** The ionosphere's amplitude, term 1. */
    ALPHA1(Part.UTC, 64, 8, true, 0x1p-27),
    /** The ionosphere's amplitude, term 2. */
    ALPHA2(Part.UTC, 72, 8, true, 0x1p-24),
    /** The ionosphere's amplitude, term 3. */
    ALPHA3(Part.UTC, 80, 8, true, 0x1p-24),
    /** The ionosphere's period, term 0. */
    BETA0(Part.UTC, 88, 8, true, 0x1p11),
    /** The ionosphere's period, term 1. */
    BETA1(Part.UTC, 96, 8, true, 0x1p14),
    /** The ionosphere's period, term 2. */
    BETA2(Part.UTC, 104, 8, true, 0x1p16),
    /** The ionosphere's period, term 3. */
    BETA3(Part.UTC, 112, 8, true, 0x1p16),
    /** The drift of GPS time from UTC. */
    A1(Part.UTC, 120, 24, true, 0x1p-50),
    /** GPS time less UTC, apart from leap seconds, in seconds. */
    A0(Part.UTC, 144, 32, true, 0x1p-30),
    /** The reference second of the week of A0 and A1. */
    TOT(Part.UTC, 176, 8, false, 0x1p12),
    /** The reference week of A0 and A1, modulo 256. */
    WNT(Part.UTC, 184, 8, false, 1),
    /** The leap count. */
    LS(Part.UTC, 192, 8, true, 1),
    /** The leap's week, modulo 256. */
    WNLSF(Part.UTC, 200, 8, false, 1),
    /** The day that the leap ends, from 1 for Sunday. */
    DN(Part.UTC, 208, 8, false, 1),
    /** The leap count after the leap. */
    LSF(Part.UTC, 216, 8, true, 1);

    /** The subframes or pages that have a field. */
    enum Part {
        ALL,
        CLOCK,
        ORBIT_2,
        ORBIT_3,
        PAGE,
        ALMANAC,
        ALMANAC_WEEK,
        NMCT,
        UTC
    }

    final Part part;
    /** Counted from 0 in the 240 bits that remain without parity. */
    final int firstBit;

    final int bits;
    final boolean signed;
    final double scale;
    /** Two fields come in two pieces: this many bits at the first bit, and the rest at the second. */
    final int leadingBits;

    final int secondBit;

    LnavField(Part part, int firstBit, int bits, boolean signed, double scale) {
        this(part, firstBit, bits, signed, scale, bits, 0);
    }

    LnavField(Part part, int firstBit, int bits, boolean signed, double scale, int leadingBits, int secondBit) {
        this.part = part;
        this.firstBit = firstBit;
        this.bits = bits;
        this.signed = signed;
        this.scale = scale;
        this.leadingBits = leadingBits;
        this.secondBit = secondBit;
    }
}
