#include "evidence/kind.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>

#include "evidence/own.hpp"
#include "table/logger.hpp"

namespace sundial {
namespace {

std::vector<Evidence> first_day(const LinkView& link) {
  return {{.candidates = {{.log_odds = 3, .middle_utc_s = link.window.from_s}}}};
}

Kind tide() { return {.word = "tide", .phrase = "the tides", .from_log = first_day}; }
Kind shadow() { return {.word = "sun", .from_log = first_day}; }
Kind river() { return {.word = "river", .phrase = "the river"}; }

TEST(Kinds, ANewWordGetsASourceOfItsOwn) {
  const KindList list(std::array{&tide, &shadow, &river});
  const auto kinds = list.entries();
  ASSERT_EQ(kinds.size(), 3U);
  EXPECT_EQ(kinds[1].source, kFromSun);
  EXPECT_NE(kinds[0].source, kinds[2].source);
  for (const KindList::Entry& entry : {kinds[0], kinds[2]}) {
    EXPECT_NE(entry.source & kFromOtherRecords, 0U);
    ASSERT_EQ(std::ranges::count(list.names(), entry.source, &KindList::Name::source), 1);
    const KindList::Name name = *std::ranges::find(list.names(), entry.source, &KindList::Name::source);
    EXPECT_EQ(name.word, entry.kind.word);
    EXPECT_EQ(name.phrase, entry.kind.phrase);
  }
}

TEST(Kinds, AnswersBearTheirKindsSource) {
  const KindList list(std::array{&tide, &river, &shadow});
  const std::vector<Evidence> answers =
      list.ask({.track = {}, .deployment = {}, .window = {kDay, kYear}, .own = {}});
  ASSERT_EQ(answers.size(), 2U);
  EXPECT_EQ(answers[0].source, list.entries()[0].source);
  EXPECT_EQ(answers[1].source, kFromSun);
  EXPECT_EQ(answers[0].candidates.at(0).middle_utc_s, kDay);
}

TEST(Sources, AreWrittenReadAndSaid) {
  constexpr Sources kSome = kFromUser | kFromLogger | kFromRain | kFromSun;
  EXPECT_EQ(source_names(kSome), "logger+sun+rain+user");
  EXPECT_EQ(sources_named("user+rain+unheard of+logger+sun"), kSome);
  EXPECT_EQ(say_sources(kSome), "the times that you gave, the sun and the rain");
  EXPECT_EQ(say_sources(kFromLogger), "the logger's own clock");
  EXPECT_EQ(say_sources(0), "the logger's own clock");
}

}  // namespace
}  // namespace sundial
