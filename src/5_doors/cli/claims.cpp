#include "src/1_ground/support/json.hpp"
#include "src/3_runs/verify/explain.hpp"
#include "src/5_doors/cli/inputs.hpp"
#include "src/5_doors/cli/reporting.hpp"

namespace dispersal {
namespace {

class ListClaims final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {"claims",
            "List the claims and conjectures, with their place in the paper.",
            "Their ids are what --claim takes.",
            {"dispersal claims", "dispersal claims --json | jq -r '.claims[].id'"}};
  }

  void declare(Options& /*options*/) override {}

  Exit run(const Context& context) override {
    known_claims(context);  // Refuses own claims that are malformed.
    Json list = Json::array();
    std::string text;
    const auto add = [&](std::string_view kind, std::string_view heading, const Claims& claims) {
      std::vector<std::vector<std::string>> rows;
      for (const Claim& claim : claims) {
        list.push_back({{"id", claim.id},
                        {"kind", kind},
                        {"place", place_of(claim)},
                        {"statement", claim.statement}});
        std::vector<std::string> row{"", claim.id, claim.place};
        for (const std::string& line : wrap(claim.statement, claim.place.empty() ? 66 : 46)) {
          row.push_back(line);
          rows.push_back(std::exchange(row, {"", "", ""}));
        }
      }
      if (!claims.empty()) {
        text +=
            fmt::format("{}{}\n{}", text.empty() ? "" : "\n", heading, format_table(rows, "llll"));
      }
    };
    add("paper", "The paper's claims, all expected to hold:", paper_claims());
    add("conjecture", "Conjectures, plausible and false:", conjectures());
    add("own", "This program's own:", context.own_claims);
    print_result(context, {{"claims", list}}, text);
    return Exit::holds;
  }
};

}  // namespace

std::unique_ptr<Command> claims_command() { return std::make_unique<ListClaims>(); }

}  // namespace dispersal
