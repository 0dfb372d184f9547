package io.towline.gps;

import static io.towline.gps.GpsConstants.EARTH_RADIANS_PER_SECOND;
import static io.towline.gps.GpsConstants.LIGHT_METRES_PER_SECOND;

/** A receiver's place on the WGS-84 ellipsoid. Immutable; no call allocates. */
public final class Site {
    private static final double EQUATOR_METRES = 6_378_137;
    private static final double FLATTENING = 1 / 298.257223563;
    private static final double ECCENTRICITY_SQUARED = FLATTENING * (2 - FLATTENING);

    final double latitudeRadians;
    final double longitudeRadians;

    private final double sinLatitude;
    private final double cosLatitude;
    private final double sinLongitude;
    private final double cosLongitude;
    private final double xMetres;
    private final double yMetres;
    private final double zMetres;

    private Site(double latitudeDegrees, double longitudeDegrees, double heightMetres) {
        latitudeRadians = Math.toRadians(latitudeDegrees);
        longitudeRadians = Math.toRadians(longitudeDegrees);
        sinLatitude = Math.sin(latitudeRadians);
        cosLatitude = Math.cos(latitudeRadians);
        sinLongitude = Math.sin(longitudeRadians);
        cosLongitude = Math.cos(longitudeRadians);
        double normalMetres = EQUATOR_METRES / Math.sqrt(1 - ECCENTRICITY_SQUARED * sinLatitude * sinLatitude);
        xMetres = (normalMetres + heightMetres) * cosLatitude * cosLongitude;
        yMetres = (normalMetres + heightMetres) * cosLatitude * sinLongitude;
        zMetres = (normalMetres * (1 - ECCENTRICITY_SQUARED) + heightMetres) * sinLatitude;
    }

    /**
     * The site at a latitude north, a longitude east and a height above the ellipsoid.
     *
     * @throws IllegalArgumentException unless the latitude is from -90 to 90, the longitude from -180 to 360, and the
     *     height from -20 km to 10,000 km
     */
    public static Site of(double latitudeDegrees, double longitudeDegrees, double heightMetres) {
        Checks.within("the latitude", latitudeDegrees, -90, 90);
        Checks.within("the longitude", longitudeDegrees, -180, 360);
        Checks.within("the height in metres", heightMetres, -20_000, 10_000_000);
        return new Site(latitudeDegrees, longitudeDegrees, heightMetres);
    }

    /** Its earth-fixed x. */
    public double xMetres() {
        return xMetres;
    }

    /** Its earth-fixed y. */
    public double yMetres() {
        return yMetres;
    }

    /** Its earth-fixed z. */
    public double zMetres() {
        return zMetres;
    }

    /** How far a signal flies from an earth-fixed position to this site, which the earth carries on meanwhile. */
    public double rangeMetres(SatelliteState satellite) {
        double dx = xMetres - satellite.xMetres;
        double dy = yMetres - satellite.yMetres;
        double dz = zMetres - satellite.zMetres;
        double range = Math.sqrt(dx * dx + dy * dy + dz * dz);
        // The site moves at under 2e-6 of light's speed, so the first step leaves 0.1 mm and the second nothing.
        for (int step = 0; step < 2; step++) {
            double turn = EARTH_RADIANS_PER_SECOND * range / LIGHT_METRES_PER_SECOND;
            double movedX = dx - turn * yMetres;
            double movedY = dy + turn * xMetres;
            range = Math.sqrt(movedX * movedX + movedY * movedY + dz * dz);
        }
        return range;
    }

    /** The angle of an earth-fixed position above the horizon; negative below it. */
    public double elevationRadians(SatelliteState satellite) {
        double up = cosLatitude * outward(satellite) + sinLatitude * (satellite.zMetres - zMetres);
        return Math.atan2(up, Math.hypot(east(satellite), north(satellite)));
    }

    /** Its bearing, clockwise from north: from 0 to 2 pi. */
    public double azimuthRadians(SatelliteState satellite) {
        double azimuth = Math.atan2(east(satellite), north(satellite));
        return azimuth < 0 ? azimuth + 2 * Math.PI : azimuth;
    }

    private double east(SatelliteState satellite) {
        return cosLongitude * (satellite.yMetres - yMetres) - sinLongitude * (satellite.xMetres - xMetres);
    }

    private double north(SatelliteState satellite) {
        return cosLatitude * (satellite.zMetres - zMetres) - sinLatitude * outward(satellite);
    }

    /** Away from the earth's axis. */
    private double outward(SatelliteState satellite) {
        return cosLongitude * (satellite.xMetres - xMetres) + sinLongitude * (satellite.yMetres - yMetres);
    }
}
