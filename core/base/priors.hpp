#pragma once

#include <array>

#include "base/units.hpp"

// How often each thing goes wrong in the field. Each fault's file shares its own out among its cases.
// Nobody has counted most of them, so they are round figures, in the order that field reports suggest.

namespace sundial::prior {

/// One normal part of a mixture that is centred on zero.
struct Spread {
  double share;
  double sd;
};

// ---- At a launch: the chance of each error. What is left, about 0.8, is a right clock.

/// Each way. Summer time taken for standard time, or the reverse, is the commonest error of all.
inline constexpr double kOneHour = 0.02;
/// A logger on UTC where local time was meant, or the reverse.
inline constexpr double kUtcForLocal = 0.02;
/// Each other whole hour: a laptop that kept its home zone.
inline constexpr double kOtherZone = 0.003;
/// Each way.
inline constexpr double kTwelveHours = 0.003;
/// Set from a watch, or from a computer that was itself out: mostly by minutes, and seldom by hours.
inline constexpr double kSetByHand = 0.03;
inline constexpr std::array<Spread, 3> kHandErrorS = {
    {{0.4, 5 * kMinute}, {0.5, 30 * kMinute}, {0.1, 3 * kHour}}};
/// The share of such errors that may be any time of day.
inline constexpr double kHandErrorOfAnySize = 0.01;
/// Never set, so that it runs on from the day when its program was built or its battery died.
inline constexpr double kNeverSet = 0.01;
/// The right time of day under a wrong date.
inline constexpr double kWrongDate = 0.003;
/// Where the date allows it.
inline constexpr double kDayMonthSwapped = 0.002;
/// Mostly the year before or after.
inline constexpr double kWrongYear = 0.001;
inline constexpr double kGpsRollover = 0.001;
/// Whoever had the zone wrong by many hours may have had the day wrong too, as across the date line.
inline constexpr double kDateWithZone = 0.002;
/// A zone that was borrowed from the neighbours is wrong this many times as often as a stated one.
inline constexpr double kBorrowedZone = 4;

// ---- Later in a log

/// At a relaunch the software mostly sets the clock from the computer, which is mostly right.
inline constexpr double kSetRightAtRelaunch = 0.5;
/// A pause of hours is seldom a visit, and one of days mostly is. A log's pauses share these chances.
inline constexpr double kPauseIsVisit = 0.15;
inline constexpr double kLongPauseIsVisit = 1;
/// That a clock changes with no pause in the sampling, as it does by itself or through an export.
inline constexpr double kNoPause = 0.3;
/// That it was changed by just the amount by which the stamps jump against an uptime that ran on.
inline constexpr double kChangedWhileRunning = 0.001;
/// That an hour skipped or repeated on a night when clocks change is daylight saving, against a lost hour.
inline constexpr double kClockChangeOdds = 30;
/// Rows out of order, where the stamps fall and the clock did not.
inline constexpr double kRowsOutOfOrder = 0.002;
/// In a year: a clock that stands still through a power cut, and then goes on with no gap in its stamps.
inline constexpr double kStandstillsInYear = 0.05;
/// In a year: a change of the clock that leaves no jump, because the rows were later put on an even grid.
inline constexpr double kHiddenStepsInYear = 0.01;
/// On each day after such a change, of the clock or of the sensor: that it is undone.
inline constexpr double kUndoneInDay = 0.01;
/// The rates of clocks: a good crystal, a cheap or cold one, a damaged one, and a ceramic resonator.
inline constexpr std::array<Spread, 4> kDrift = {
    {{0.8, 15 * kPpm}, {0.17, 70 * kPpm}, {0.02, 400 * kPpm}, {0.01, 4000 * kPpm}}};
/// Nothing is known of how long a logger stays down, so each scale from minutes to years is as likely as the
/// next. These are the means of exponentials of equal weight.
inline constexpr std::array kPauseScalesS = {15 * kMinute, 90 * kMinute, 9 * kHour, 2.25 * kDay,
                                             13.5 * kDay,  81 * kDay,    486 * kDay};
/// That downloads were given, or pasted together, in another order than they were recorded.
inline constexpr double kFilesOutOfOrder = 0.2;

// ---- The sensor and its site

/// How far a site's apparent noon lies from the sun's: open ground, an uneven horizon, and a hillside.
inline constexpr std::array<Spread, 3> kSiteOffsetS = {
    {{0.75, 2.5 * kMinute}, {0.22, 6 * kMinute}, {0.03, 14 * kMinute}}};
/// Where a file does not say what its stamps mark: means stamped at their end, and at their start.
inline constexpr double kMeansStampedAtEnd = 0.2;
inline constexpr double kMeansStampedAtStart = 0.03;
/// That the sensor was moved at a visit, or changed on any one day, in a way that only its noon shows.
inline constexpr double kSensorMovedAtVisit = 0.2;
inline constexpr double kSensorChangedInDay = 0.001;
/// That a lasting step in its noon is the clock's after all, where the day's shape blames the sensor.
inline constexpr double kSensorWronglyBlamed = 0.05;
/// That it leans by tens of degrees.
inline constexpr double kSensorTilted = 0.05;
/// That its noon creeps through the whole log, by as much as a site's can be out.
inline constexpr double kSensorCreeps = 0.03;

// ---- What the user says

/// A minus sign is often left out, and seldom added.
inline constexpr double kMinusLeftOut = 0.01;
inline constexpr double kMinusAdded = 0.002;
/// That a pin or an anchor is out by minutes, by whole hours, by any time of day, and by whole days.
inline constexpr double kNoteOutByMinutes = 0.01;
inline constexpr double kNoteOutByHours = 0.01;
inline constexpr double kNoteOutByAnyTime = 0.001;
inline constexpr double kNoteOutByDays = 0.005;
/// That a note which follows a wrong one is wrong alike, as when one watch served for both.
inline constexpr double kNoteWrongAlike = 0.5;
/// The odds of a day just outside the dates that the user gave, against one inside.
inline constexpr double kOutsideBounds = 0.01;
/// That a reference is in a wrong zone, against a logger's being so. Stations are seldom on a wrong date.
inline constexpr double kReferenceZone = 0.3;
inline constexpr double kReferenceDate = 1e-8;
/// That loggers of one site which agree share a launch error, as when one computer set them all.
inline constexpr double kOneComputer = 0.5;
/// That one more logger has the very error that another has, and a third logger lacks.
inline constexpr double kAnotherAlike = 0.05;

/// The share of wrong dates that are out by so many days, either way: a slip of one digit, or of the month.
[[nodiscard]] double whole_days(double days);

/// The share of loggers that are set to a zone, where solar time has that offset. NaN is an unknown place.
[[nodiscard]] double zone_at(double zone_s, double solar_offset_s);

/// The probability density, in each second, of a pause of that length.
[[nodiscard]] double pause(double length_s);

/// The normal density, and that of a mixture which is measured with a normal error.
[[nodiscard]] double normal(double value, double sd);
template <std::size_t kParts>
[[nodiscard]] double mixture(const std::array<Spread, kParts>& parts, double value, double error_sd = 0) {
  double density = 0;
  for (const auto [share, sd] : parts) density += share * normal(value, std::hypot(sd, error_sd));
  return density;
}

/// The density, in each second of the day, of a pin or anchor that is wrong by this much.
[[nodiscard]] double note_slip(double error_s, double sd_s);

}  // namespace sundial::prior
