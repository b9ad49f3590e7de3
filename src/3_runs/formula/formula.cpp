#include "src/3_runs/formula/formula.hpp"

#include <memory>
#include <set>

#include "src/1_ground/support/interrupt.hpp"
#include "src/1_ground/support/line_reader.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/3_runs/formula/evaluator.hpp"
#include "src/3_runs/formula/guards.hpp"
#include "src/3_runs/formula/queue.hpp"

namespace dispersal {
namespace {

// The same state, with nobody inside the environments that have dropped out.
Coupling emptied(Coupling state) {
  for (const NamedEnvironment& named : named_environments) {
    Environment& env = state.*named.member;
    if (!env.dropped) continue;
    std::ranges::replace_if(env.robots, std::mem_fn(&Robot::inside), Robot{});
    env.sites.clear();
    env.census = {};
  }
  return state;
}

// A claim's test has this type only if it was made here, which is how the tools know to trust it.
struct FormulaTest {
  std::shared_ptr<const Formula> formula;

  // Unless only the changed robots matter, it is asked once, and goes over the robots itself. For
  // `nobody` it always does.
  Finding operator()(const Transition& transition, RobotId i,
                     std::vector<bool>* met = nullptr) const {
    Evaluator evaluator(*formula, transition);
    const Term& term = formula->term;
    const bool one_robot = formula->traits.over == Over::changed_robots && i != nobody;
    if (one_robot) {
      if (i == dummy || evaluator.has_crashed(i)) return vacuous();
      evaluator.bind(term, i);
    }
    const Finding::Kind kind = evaluator.judge(one_robot ? term.parts[0] : term, met);
    if (kind != Finding::Kind::violated) return {kind};
    if ((dropped_out(transition.after) & formula->traits.about) != 0) {
      return at_drop_out(transition, evaluator, one_robot);
    }
    return why_false(evaluator, term, transition.setting.queues(), one_robot);
  }

  // The model gives a path no meaning after the crash that makes it drop out (ruling 9). So a
  // formula that is false of what is left there fails only if it is false of an empty path too.
  Finding at_drop_out(const Transition& transition, Evaluator& evaluator, bool one_robot) const {
    const Coupling after = emptied(transition.after);
    const Transition other{transition.setting, transition.before, transition.event, after};
    Evaluator of_empty(*formula, other);
    const Term& term = formula->term;
    const bool by_robot = term.op == Op::forall && term.binds_robot();
    const auto false_in_both = [&] {
      of_empty.bind(term, evaluator.bound_by(term));
      return !evaluator.truth(term.parts[0]) && !of_empty.truth(term.parts[0]);
    };
    const bool fails = one_robot  ? false_in_both()
                       : by_robot ? evaluator.find(term, false_in_both)
                                  : !of_empty.truth(term);
    return fails ? why_false(evaluator, term, transition.setting.queues(), by_robot) : vacuous();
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

Claim claim_of(std::string id, Term term, Traits traits, std::string text) {
  if (text.empty()) text = term.text;
  Claim claim{.id = std::move(id),
              .statement = term.text,
              .over = asked_over(traits),
              .about = traits.about,
              .reads = traits.reads,
              .sees_drop_out = true};
  claim.test = FormulaTest{std::make_shared<const Formula>(
      Formula{std::move(term), std::move(traits), std::move(text)})};
  return claim;
}

Claim claim_of(std::string id, const FormulaSource& source, const Definitions& definitions) {
  auto [term, sometimes, text] = parse_formula(source, definitions);
  plan_queues(term, source.where);
  choose_guards(term);
  Traits traits = infer_traits(term);
  traits.sometimes = sometimes;
  return claim_of(std::move(id), std::move(term), std::move(traits), std::move(text));
}

bool asks_for_example(const Claim& claim) {
  const auto* test = claim.test.target<FormulaTest>();
  return test != nullptr && test->formula->traits.sometimes;
}

const Formula& formula_in(const Claim& claim) { return *claim.test.target<FormulaTest>()->formula; }

const Traits* formula_traits(const Claim& claim) {
  const auto* test = claim.test.target<FormulaTest>();
  if (test == nullptr) return nullptr;
  const Traits& traits = test->formula->traits;
  const bool untouched = claim.over == asked_over(traits) && claim.about == traits.about &&
                         claim.reads == traits.reads && claim.sees_drop_out && !claim.in_rounds &&
                         !claim.several_sources;
  return untouched ? &traits : nullptr;
}

std::string formula_of(const Claim& claim) {
  return formula_traits(claim) == nullptr ? "" : formula_in(claim).text;
}

void note_premises(const Claim& claim, const Transition& transition, RobotId i,
                   std::vector<bool>& met) {
  (*claim.test.target<FormulaTest>())(transition, i, &met);
}

Witnesses witnesses_of(const Claim& claim, const Transition& transition, RobotId robot) {
  return witnesses_of(*claim.test.target<FormulaTest>()->formula, transition, robot);
}

std::vector<Claim> read_claims(LineReader& input) {
  const std::string text = input.rest(limits::claims_file_bytes);
  const std::vector<std::string_view> lines = split(text, '\n');
  const auto is_blank = [&](std::size_t k) {
    return trim(lines[k]).empty() || trim(lines[k]).starts_with('#');
  };
  const auto is_indented = [&](std::size_t k) { return trim(lines[k]).data() != lines[k].data(); };
  std::vector<Claim> claims;
  Definitions definitions;
  std::set<std::string> ids;
  for (std::size_t k = 0; k < lines.size(); ++k) {
    throw_if_interrupted();
    if (is_blank(k)) continue;
    const Where where{input.where().file, static_cast<std::int64_t>(k + 1)};
    const std::string_view first = lines[k];
    for (std::size_t next = k + 1; next < lines.size() && (is_blank(next) || is_indented(next));
         ++next) {
      if (!is_blank(next)) k = next;
    }
    const std::string_view whole(first.begin(), lines[k].end());
    const std::optional<std::size_t> length = id_length(first);
    if (!length && (trim(first).starts_with("let ") || trim(first).starts_with("let\t"))) {
      add_definition({whole, 0, where}, parse_definition({whole, 0, where}), definitions);
      continue;
    }
    if (!length) {
      fail(where,
           "expected an id (letters, digits, '-', '_', '.'), a colon and a formula, not {}. Indent "
           "a line that continues one",
           excerpt(first));
    }
    std::string id(trim(first.substr(0, *length)));
    if (!ids.insert(id).second) fail(where, "the id {} is given twice", excerpt(id));
    claims.push_back(claim_of(std::move(id), {whole, *length + 1, where}, definitions));
  }
  if (claims.empty()) fail(Where{input.where().file}, "it holds no claim");
  return claims;
}

}  // namespace dispersal
