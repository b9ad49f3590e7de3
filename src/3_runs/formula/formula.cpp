#include "src/3_runs/formula/formula.hpp"

#include <memory>
#include <set>

#include "src/1_ground/support/interrupt.hpp"
#include "src/1_ground/support/line_reader.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/3_runs/formula/evaluator.hpp"
#include "src/3_runs/formula/queue.hpp"

namespace dispersal {
namespace {

// A claim's test has this type only if it was made here, which is how the tools know to trust it.
struct FormulaTest {
  std::shared_ptr<const Formula> formula;

  static Finding::Kind judge(Evaluator& evaluator, const Term& term) {
    using Kind = Finding::Kind;
    if (term.op == Op::forall && term.premise() != nullptr) {
      Kind all = Kind::vacuous;
      evaluator.find(term, [&] {
        return (all = std::max(all, judge(evaluator, term.parts[0]))) == Kind::violated;
      });
      return all;
    }
    if (term.op == Op::implication && !evaluator.truth(term.parts[0])) return Kind::vacuous;
    return evaluator.truth(term.op == Op::implication ? term.parts[1] : term) ? Kind::holds
                                                                              : Kind::violated;
  }

  // Unless only the changed robots matter, it is asked once, and goes over the robots itself. For
  // `nobody` it always does.
  Finding operator()(const Transition& transition, RobotId i) const {
    Evaluator evaluator(*formula, transition);
    const Term& term = formula->term;
    const bool one_robot = formula->traits.over == Over::changed_robots && i != nobody;
    if (one_robot) {
      if (i == dummy || evaluator.has_crashed(i)) return vacuous();
      evaluator.bind(term, i);
    }
    const Finding::Kind kind = judge(evaluator, one_robot ? term.parts[0] : term);
    if (kind != Finding::Kind::violated) return {kind};
    return why_false(evaluator, term, transition.setting.queues(), one_robot);
  }
};

Over asked_over(const Traits& traits) {
  return traits.over == Over::changed_robots ? Over::changed_robots : Over::activated_robot;
}

// Its length, if the line starts with an id and a colon.
std::optional<std::size_t> id_length(std::string_view line) {
  const std::size_t colon = line.find(':');
  const std::string_view id = trim(line.substr(0, colon));
  const auto fits = [](unsigned char c) {
    return std::isalnum(c) != 0 || c >= 0x80 || c == '-' || c == '_' || c == '.';
  };
  const bool plain = !id.empty() && id.size() <= 100 && id.front() != '-' && id.front() != '.' &&
                     std::all_of(id.begin(), id.end(), fits);
  return colon != std::string_view::npos && plain ? std::optional(colon) : std::nullopt;
}

}  // namespace

Claim claim_of(std::string id, Term term, Traits traits) {
  Claim claim{.id = std::move(id),
              .statement = term.text,
              .over = asked_over(traits),
              .about = traits.about,
              .reads = traits.reads,
              .sees_drop_out = traits.sees_drop_out};
  claim.test =
      FormulaTest{std::make_shared<const Formula>(Formula{std::move(term), std::move(traits)})};
  return claim;
}

Claim claim_of(std::string id, const FormulaSource& source) {
  Term term = parse_term(source);
  plan_queues(term, source.where);
  Traits traits = infer_traits(term);
  return claim_of(std::move(id), std::move(term), std::move(traits));
}

const Traits* formula_traits(const Claim& claim) {
  const auto* test = claim.test.target<FormulaTest>();
  if (test == nullptr) return nullptr;
  const Traits& traits = test->formula->traits;
  const bool untouched = claim.over == asked_over(traits) && claim.about == traits.about &&
                         claim.reads == traits.reads &&
                         claim.sees_drop_out == traits.sees_drop_out && !claim.in_rounds &&
                         !claim.several_sources;
  return untouched ? &traits : nullptr;
}

std::string formula_of(const Claim& claim) {
  return formula_traits(claim) == nullptr ? ""
                                          : claim.test.target<FormulaTest>()->formula->term.text;
}

std::vector<Claim> read_claims(LineReader& input) {
  const std::string text = input.rest(limits::claims_file_bytes);
  const std::vector<std::string_view> lines = split(text, '\n');
  const auto is_blank = [&](std::size_t k) {
    return trim(lines[k]).empty() || trim(lines[k]).starts_with('#');
  };
  const auto is_indented = [&](std::size_t k) { return trim(lines[k]).data() != lines[k].data(); };
  std::vector<Claim> claims;
  std::set<std::string> ids;
  for (std::size_t k = 0; k < lines.size(); ++k) {
    throw_if_interrupted();
    if (is_blank(k)) continue;
    const Where where{input.where().file, static_cast<std::int64_t>(k + 1)};
    const std::string_view first = lines[k];
    const std::optional<std::size_t> length = id_length(first);
    if (!length) {
      fail(where,
           "expected an id (letters, digits, '-', '_', '.'), a colon and a formula, not {}. Indent "
           "a line that continues one",
           excerpt(first));
    }
    std::string id(trim(first.substr(0, *length)));
    if (!ids.insert(id).second) fail(where, "the id {} is given twice", excerpt(id));
    for (std::size_t next = k + 1; next < lines.size() && (is_blank(next) || is_indented(next));
         ++next) {
      if (!is_blank(next)) k = next;
    }
    claims.push_back(
        claim_of(std::move(id), {{first.begin(), lines[k].end()}, *length + 1, where}));
  }
  if (claims.empty()) fail(Where{input.where().file}, "it holds no claim");
  return claims;
}

}  // namespace dispersal
