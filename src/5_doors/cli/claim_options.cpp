#include "src/5_doors/cli/claim_options.hpp"

#include <algorithm>
#include <filesystem>
#include <set>

#include "src/1_ground/support/line_reader.hpp"
#include "src/1_ground/support/output.hpp"
#include "src/3_runs/formula/formula.hpp"

namespace dispersal {
namespace {

// Any program may have written the trace, so a formula that we cannot use does not spoil it.
std::optional<Claim> carried_by(const Header& trace, const Claims& known) {
  if (trace.formula.empty()) return std::nullopt;
  const bool usable = !trace.claim.empty() && find_claim(known, trace.claim) == nullptr;
  try {
    return claim_of(usable ? printable(trace.claim) : "conjecture",
                    {.text = trace.formula, .where = {"the trace's formula"}});
  } catch (const Error& error) {
    note(fmt::format("note: left out {}", error.what()));
    return std::nullopt;
  }
}

}  // namespace

void ClaimOptions::declare(Options& options, std::string claim_help) {
  options.texts("--claim", "ID", ids_, std::move(claim_help));
  options.texts("--conjecture", "FORMULA", formulas_,
                "Your own claim, such as 'inside(G, i) -> depth(G, i) <= 5'. May repeat.");
  options.texts("--claims", "FILE", files_,
                "A file of such claims, each an id, a colon and a formula. May repeat.");
}

Claims ClaimOptions::written(const Context& context) const {
  Claims claims;
  Claims taken = known_claims(context);
  const auto add = [&](const Claim& claim, std::string_view from) {
    if (find_claim(taken, claim.id) != nullptr) {
      fail(Where{from}, "the id {} is taken; choose another", excerpt(claim.id));
    }
    taken.push_back(claims.emplace_back(claim));
  };
  for (std::size_t k = 0; k < formulas_.size(); ++k) {
    const std::string id =
        formulas_.size() == 1 ? "conjecture" : fmt::format("conjecture-{}", k + 1);
    if (find_claim(taken, formulas_[k]) != nullptr) {
      fail("{} is a claim's id, which --claim takes", excerpt(formulas_[k]));
    }
    add(claim_of(id, {.text = formulas_[k], .where = {id}}), "--conjecture");
  }
  for (const std::string& path : files_) {
    if (find_claim(taken, path) != nullptr && !std::filesystem::exists(path)) {
      fail("--claims takes a file; did you mean '--claim {}'?", path);
    }
    LineReader input(path);
    for (const Claim& claim : read_claims(input)) add(claim, input.where().file);
    for (const std::string& text : input.notes()) note("note: " + text);
  }
  return claims;
}

Claims ClaimOptions::chosen(const Context& context, const Header& trace) const {
  Claims known = known_claims(context);
  const std::optional<Claim> carried = carried_by(trace, known);
  if (!named()) {
    const auto first = known.begin() + std::ssize(paper_claims());
    known.erase(first, first + std::ssize(conjectures()));
    if (carried) known.insert(known.begin(), *carried);
    return known;
  }
  Claims claims = written(context);
  if (carried) known.push_back(*carried);
  for (const std::string& id : ids_) {
    if (find_claim(claims, id) == nullptr) claims.push_back(claim_with_id(context, known, id));
  }
  return claims;
}

Claims known_claims(const Context& context) {
  Claims claims = paper_claims();
  claims.insert(claims.end(), conjectures().begin(), conjectures().end());
  claims.insert(claims.end(), context.own_claims.begin(), context.own_claims.end());
  std::set<std::string> ids;
  for (const Claim& claim : claims) {
    // An id becomes a file name.
    if (claim.id.empty() || claim.id.find('/') != std::string::npos ||
        !ids.insert(claim.id).second || !claim.test) {
      fail("the claim {} needs a test, and an id of its own without a slash", excerpt(claim.id));
    }
  }
  return claims;
}

std::vector<std::string> ids_of(const Claims& claims) {
  std::vector<std::string> ids;
  for (const Claim& claim : claims) ids.push_back(claim.id);
  return ids;
}

const Claim* find_claim(const Claims& claims, std::string_view id) {
  const auto found = std::find_if(claims.begin(), claims.end(),
                                  [&](const Claim& claim) { return claim.id == id; });
  return found == claims.end() ? nullptr : &*found;
}

const Claim& claim_with_id(const Context& context, const Claims& claims, std::string_view id) {
  if (const Claim* found = find_claim(claims, id)) return *found;
  if (id.find_first_of("(<> ") != std::string_view::npos) {
    fail("there is no claim {}; a formula goes after --conjecture", excerpt(id));
  }
  fail("there is no claim {}{}", excerpt(id),
       did_you_mean(id, ids_of(claims), fmt::format("; {} claims lists them", context.program)));
}

}  // namespace dispersal
