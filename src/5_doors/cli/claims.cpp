#include "src/1_ground/model/environments.hpp"
#include "src/2_files/trace/words.hpp"
#include "src/3_runs/verify/explain.hpp"
#include "src/5_doors/cli/reporting.hpp"

namespace dispersal {
namespace {

std::string_view kind_of(const ClaimWithTraits& claim) {
  if (claim.traits.origin != Origin::built_in) return "own";
  return claim.place.empty() ? "conjecture" : "paper";
}

// Its name in spec/proof/Theorems.v. tests/prove fails if one is missing there.
std::optional<std::string> theorem_of(const ClaimWithTraits& claim) {
  if (kind_of(claim) != "paper") return std::nullopt;
  return replace_all(claim.id, "-", "_");
}

Json inferred_json(const Traits& traits) {
  constexpr std::array<std::string_view, 3> over_words{"all-robots", "changed-robots",
                                                       "activated-robot"};
  constexpr std::array<std::string_view, 3> reads_words{"anything", "ranks", "frontier"};
  return {{"over", word_for(traits.over, over_words)},
          {"about", environment_names(traits.about)},
          {"reads", word_for(traits.reads, reads_words)},
          {"edges", traits.edges},
          {"obstacle", traits.obstacle.empty() ? Json() : Json(traits.obstacle)}};
}

std::string inferred_text(const Traits& traits) {
  return fmt::format("[About {}. explore {}.]", join(environment_names(traits.about), " and "),
                     !traits.obstacle.empty() ? "cannot prove it: " + traits.obstacle
                     : traits.edges           ? "can decide it, graph by graph"
                                              : "can decide it");
}

class ClaimsCommand final : public Command {
 public:
  ClaimsCommand()
      : Command({"claims",
                 "List the claims and conjectures, with their place in the paper.",
                 "Their ids are what --claim takes. Of a formula it says what the tools infer.",
                 {"dispersal claims", "dispersal claims --json | jq -r '.claims[].id'"}}) {
    declare_claims("List only this one. May repeat.");
  }

  Exit run() override {
    const Claims listed = claims.named() ? claims.chosen() : claims.known();
    Json list = Json::array();
    std::string text;
    for (const auto& [kind, heading] :
         {std::pair<std::string_view, std::string_view>{
              "paper", "The paper's claims, each with its Coq theorem:"},
          {"conjecture", "Conjectures, plausible and false:"},
          {"own", "Your own:"}}) {
      std::vector<std::vector<std::string>> rows;
      for (const ClaimWithTraits& claim : listed) {
        if (kind_of(claim) != kind) continue;
        Json& entry = list.emplace_back(Json{{"id", claim.id},
                                             {"kind", kind},
                                             {"place", place_of(claim)},
                                             {"statement", claim.statement},
                                             {"theorem", or_null(theorem_of(claim))}});
        std::vector<std::string> lines = wrap(claim.statement, claim.place.empty() ? 66 : 46);
        if (const auto theorem = theorem_of(claim)) lines.push_back("[Theorem " + *theorem + "]");
        if (!claim.formula.empty()) {
          entry["inferred"] = inferred_json(claim.traits);
          for (const std::string& line : wrap(inferred_text(claim.traits), 66)) {
            lines.push_back(line);
          }
        }
        std::vector<std::string> row{"", claim.id, claim.place};
        for (const std::string& line : lines) {
          row.push_back(line);
          rows.push_back(std::exchange(row, {"", "", ""}));
        }
      }
      if (!rows.empty()) {
        text +=
            fmt::format("{}{}\n{}", text.empty() ? "" : "\n", heading, format_table(rows, "llll"));
      }
    }
    print_result({{"claims", list}}, text);
    return Exit::holds;
  }
};

}  // namespace

std::unique_ptr<Command> claims_command() { return std::make_unique<ClaimsCommand>(); }

}  // namespace dispersal
