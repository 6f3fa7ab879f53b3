#include "timeline/sun_opinion.hpp"

#include <cmath>

namespace sundial {

Opinion opinion_on(const Sunlight& sun, double middle_utc_s) {
  const Evidence year = sun.evidence({middle_utc_s - (kYear / 2), middle_utc_s + (kYear / 2)});
  const std::vector<Candidate>& days = year.candidates;
  const double top = std::ranges::max(days, {}, &Candidate::log_odds).log_odds;
  const auto days_away = [&](const Candidate& day) {
    return std::round((day.middle_utc_s - middle_utc_s) / kDay);
  };
  const auto nearest = std::ranges::min_element(days, {}, [&](const Candidate& day) {
    return day.log_odds > top - kPlausible ? std::abs(days_away(day)) : kInfinity;
  });
  const auto unlikely = [&](const Candidate& day) { return day.log_odds < top - (2 * kPlausible); };
  const auto last = std::find_if(nearest, days.end(), unlikely) - 1;
  const auto first = std::find_if(std::make_reverse_iterator(nearest), days.rend(), unlikely).base();
  return {sun.candidate_near(middle_utc_s).log_odds < top - kRuledOutBySun, days_away(*nearest),
          std::max(std::abs(days_away(*first)), std::abs(days_away(*last)))};
}

}  // namespace sundial
