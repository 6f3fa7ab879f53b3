"""Writes ephemeris.inc, the sun by ERFA (IAU 2006/2000A), for sun_test.cpp.

    pip install pyerfa
    python make_ephemeris.py > ephemeris.inc

Universal time stands for UTC, from which it never differs by over 0.9 s.
"""

import math
import random

import erfa
import numpy as np

DAY = 86400
UNIX_EPOCH_JD = 2440587.5
YEAR = 365.25 * DAY
EARTH_RADIUS_AU = 4.2635e-5


def hour_angle_and_declination(utc_s, lon_deg):
    """Of the apparent sun, in radians."""
    delta_t_s = np.interp(utc_s / YEAR, [0, 30, 55, 91], [40, 64, 69, 80])
    ut, tt = utc_s / DAY, (utc_s + delta_t_s) / DAY
    heliocentric, barycentric = erfa.epv00(UNIX_EPOCH_JD, tt)
    distance_au, direction = erfa.pn(-heliocentric["p"])
    velocity = barycentric["v"] / erfa.DC
    apparent = erfa.ab(direction, velocity, distance_au, math.sqrt(1 - velocity @ velocity))
    ascension, declination = erfa.c2s(erfa.pnm06a(UNIX_EPOCH_JD, tt) @ apparent)
    sidereal = erfa.gst06a(UNIX_EPOCH_JD, ut, UNIX_EPOCH_JD, tt)
    return erfa.anpm(sidereal + math.radians(lon_deg) - ascension), declination


def elevation_deg(utc_s, lat_deg, lon_deg):
    """As seen from the ground, without refraction."""
    _, elevation = erfa.hd2ae(*hour_angle_and_declination(utc_s, lon_deg), math.radians(lat_deg))
    return math.degrees(elevation - EARTH_RADIUS_AU * math.cos(elevation))


def nearest_noon_s(utc_s, lon_deg):
    for _ in range(3):
        utc_s -= hour_angle_and_declination(utc_s, lon_deg)[0] / math.tau * DAY
    return utc_s


def day_length_s(noon_s, lat_deg, lon_deg):
    def half(sign):
        up, down = 0, DAY / 2
        for _ in range(24):
            middle = (up + down) / 2
            is_up = elevation_deg(noon_s + sign * middle, lat_deg, lon_deg) > -0.833
            up, down = (middle, down) if is_up else (up, middle)
        return up

    return half(-1) + half(1)


def main():
    rng = random.Random(1)
    print("// Written by make_ephemeris.py: utc_s, lat_deg, lon_deg, elevation_deg, noon_s, day_length_s")
    for index in range(364):  # one in each quarter from 1970 to 2060, at latitudes from pole to pole
        utc_s = round((index + rng.random()) * YEAR / 4)
        lat_deg, lon_deg = (index * 7 % 37) * 5 - 90, round(rng.uniform(-180, 180), 1)
        noon_s = nearest_noon_s(utc_s, lon_deg)
        print(
            f"{{{utc_s}, {lat_deg}, {lon_deg}, {elevation_deg(utc_s, lat_deg, lon_deg):.4f},"
            f" {noon_s:.1f}, {day_length_s(noon_s, lat_deg, lon_deg):.0f}}},"
        )


if __name__ == "__main__":
    main()
