package io.towline.gps;

/** The values that IS-GPS-200 fixes. The broadcast orbits are fitted with exactly these. */
final class GpsConstants {
    static final double LIGHT_METRES_PER_SECOND = 299_792_458;
    static final double EARTH_GRAVITY_M3_PER_S2 = 3.986005e14;
    static final double EARTH_RADIANS_PER_SECOND = 7.2921151467e-5;
    static final double PI = 3.1415926535898;
    static final double RELATIVITY_SECONDS_PER_SQRT_METRE = -4.442807633e-10;

    private GpsConstants() {}
}
