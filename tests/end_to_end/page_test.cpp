#include "tests/common/shell.hpp"

namespace dispersal {
namespace {

using LongPage = Shell;

TEST_F(LongPage, StepsThroughTheRunInABrowser) {
  Trace trace = script(setting_of("star:3"), "1 2 2 3 3 3 4 4");
  trace.header.labels.names = {"</script><script>document.title = 'ran'</script>",
                               "caf\u00e9 \\ \"q\"", "@RUN@ <!--"};
  save_trace(trace, path("t.jsonl"));
  ok("dispersal render t.jsonl --claim a-without-slow --claim tree -o run.html");
  EXPECT_THAT(read("run.html"), Not(testing::ContainsRegex("(src|href)=")));

  const std::string dom = ok(R"(
      { cat run.html; echo '<script>'; cat "$SOURCE"/tests/end_to_end/page_driver.js; echo '</script>'; } > driven.html
      test "$EUID" = 0 && sandbox=--no-sandbox
      chromium --headless $sandbox --disable-gpu --disable-quic --no-first-run --disable-background-networking \
        --disable-component-update --disable-sync --user-data-dir=profile --virtual-time-budget=20000 --window-size=400,800 \
        --dump-dom "file://$PWD/driven.html" | sed -n 's/.*<output>\(.*\)<.output>.*/\1/p' | tail -n 1 | base64 -d)")
                              .out;
  const Json seen = Json::parse(dom);
  const auto shows = [&](const char* moment, const char* key) {
    return seen.at(moment).at(key).get<std::string>();
  };

  EXPECT_EQ(seen.at("opened"), seen.at("jump"));
  EXPECT_THAT(shows("opened", "top"),
              testing::AllOf(testing::StartsWith("Conjecture (a-without-slow): If"),
                             HasSubstr("It fails at event 6")));
  EXPECT_EQ(shows("opened", "overflow"), "0");
  EXPECT_EQ(shows("opened", "ringed") + shows("opened", "lines"), "0");
  for (const char* moment : {"followed", "followed back"}) {
    EXPECT_EQ(shows(moment, "ringed"), "3 3");
    EXPECT_NE(shows(moment, "lines"), "0");
  }
  EXPECT_THAT(shows("followed", "following"),
              testing::AllOf(HasSubstr("G mobile and slow at depth 2"),
                             HasSubstr("(n) settled at depth 3")));
  EXPECT_THAT(shows("followed back", "following"), HasSubstr("(n) mobile at depth 2"));
  EXPECT_EQ(shows("start", "headline"), "Before the first event.");
  EXPECT_EQ(shows("start", "settled"), "");
  for (const std::string& name : trace.header.labels.names) {
    EXPECT_THAT(shows("start", "picture"), HasSubstr(name));
  }
  EXPECT_EQ(shows("start", "title"), "Dispersal run");
  EXPECT_THAT(shows("right", "headline"), HasSubstr("Event 1 of 8"));
  EXPECT_EQ(shows("right", "settled"), "1 1");
  EXPECT_THAT(shows("slider", "headline"), HasSubstr("Event 5 of 8"));
  EXPECT_THAT(shows("slider", "claims"), HasSubstr("a-without-slow holds"));
  EXPECT_THAT(shows("jump", "incident"), HasSubstr("it fails"));
  EXPECT_THAT(shows("jump", "claims"),
              testing::AllOf(HasSubstr("a-without-slow violated"), HasSubstr("tree holds")));
  EXPECT_THAT(shows("jump", "picture"), HasSubstr("1 slow"));
  EXPECT_EQ(shows("jump", "settled"), "1 1 2 2 3");
  EXPECT_THAT(shows("end", "headline"), HasSubstr("Event 8 of 8"));
  EXPECT_THAT(shows("list", "headline"), HasSubstr("Event 2 of 8"));
  EXPECT_EQ(seen.at("home"), seen.at("start"));
  EXPECT_EQ(seen.at("played"), seen.at("jump"));  // Playing stops at the violation.
}

}  // namespace
}  // namespace dispersal
