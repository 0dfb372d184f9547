package io.towline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.towline.convert.TimeRules;
import io.towline.gps.ClockModel;
import io.towline.gps.Ephemeris;
import io.towline.gps.Klobuchar;
import io.towline.gps.Orbit;
import io.towline.gps.Reception;
import io.towline.gps.SignalPath;
import io.towline.gps.Site;
import io.towline.text.TimeText;
import io.towline.time.WeekTime;
import org.junit.jupiter.api.Test;

class GpsExamplesTest {
    /** A circular orbit over the equator, whose satellite is right above the site at toe: 20,181,863 m up. */
    @Test
    void fromASatellitesClockToUtc() {
        long toe = WeekTime.of(2181, 0);
        Ephemeris ephemeris = new Ephemeris(
                5,
                1,
                0,
                0,
                4,
                new Orbit(toe, Math.sqrt(26_560_000), 0, 0, 0, 0, 0, 0, 0, 0, Orbit.Harmonics.NONE),
                new ClockModel(toe, 1e-4, 0, 0, 0));
        Klobuchar ionosphere = new Klobuchar(0, 0, 0, 0, 0, 0, 0, 0);
        long satelliteTime = WeekTime.of(2181, 100_000);

        SignalPath path = SignalPath.of(Site.of(0, 0, 0), ionosphere, TimeRules.defaults());
        Reception reception = new Reception();
        long utc = path.receive(ephemeris, satelliteTime, reception);
        double rangeMetres = reception.rangeMetres();

        assertThat(Math.round(rangeMetres)).isEqualTo(20_181_863);
        assertThat(TimeText.rfc3339().format(utc))
                .isEqualTo("2021-10-23T23:59:42.0" + Math.round(20_181_863 / 0.299_792_458 + 5) + "Z");
    }
}
