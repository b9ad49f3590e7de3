#include "src/3_runs/question/claim_request.hpp"

#include <algorithm>
#include <filesystem>
#include <set>

#include "src/1_ground/support/line_reader.hpp"
#include "src/1_ground/support/output.hpp"
#include "src/1_ground/support/text.hpp"
#include "src/3_runs/formula/formula.hpp"

namespace dispersal {
namespace {

const ClaimWithTraits* find_claim(const Claims& claims, std::string_view id) {
  const auto found = std::ranges::find(claims, id, &Claim::id);
  return found == claims.end() ? nullptr : &*found;
}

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

Claims written_claims(const ClaimRequest& request) {
  Claims claims;
  Claims taken = request.known();
  const auto add = [&](const Claim& claim, std::string_view from) {
    if (find_claim(taken, claim.id) != nullptr) {
      fail(Where{from}, "the id {} is taken; choose another", excerpt(claim.id));
    }
    taken.push_back(claims.emplace_back(claim));
  };
  for (std::size_t k = 0; k < request.formulas.size(); ++k) {
    const std::string id =
        request.formulas.size() == 1 ? "conjecture" : fmt::format("conjecture-{}", k + 1);
    if (find_claim(taken, request.formulas[k]) != nullptr) {
      fail("{} is a claim's id, which --claim takes", excerpt(request.formulas[k]));
    }
    add(claim_of(id, {.text = request.formulas[k], .where = {id}}), "--conjecture");
  }
  for (const std::string& path : request.files) {
    if (find_claim(taken, path) != nullptr && !std::filesystem::exists(path)) {
      fail("--claims takes a file; did you mean '--claim {}'?", path);
    }
    LineReader input(path);
    for (const Claim& claim : read_claims(input)) add(claim, input.where().file);
    for (const std::string& text : input.notes()) note("note: " + text);
  }
  return claims;
}

}  // namespace

Claims ClaimRequest::known() const {
  Claims claims = with_traits(paper_claims());
  claims.insert(claims.end(), conjectures().begin(), conjectures().end());
  claims.insert(claims.end(), own.begin(), own.end());
  std::set<std::string> taken;
  for (const Claim& claim : claims) {
    // An id becomes a file name.
    if (claim.id.empty() || claim.id.find('/') != std::string::npos ||
        !taken.insert(claim.id).second || !claim.test) {
      fail("the claim {} needs a test, and an id of its own without a slash", excerpt(claim.id));
    }
  }
  return claims;
}

Claims ClaimRequest::chosen(const Header& trace) const {
  Claims all = known();
  const std::optional<Claim> carried = carried_by(trace, all);
  if (!named()) {
    const auto first = all.begin() + std::ssize(paper_claims());
    all.erase(first, first + std::ssize(conjectures()));
    if (carried) all.insert(all.begin(), *carried);
    return all;
  }
  Claims claims = written_claims(*this);
  if (carried) all.emplace_back(*carried);
  for (const std::string& id : ids) {
    if (find_claim(claims, id) == nullptr) claims.push_back(with_id(all, id));
  }
  return claims;
}

Claims ClaimRequest::chosen_for_counterexample(const Header& trace) const {
  Claims claims = chosen(trace);
  const Claims all = known();
  const ClaimWithTraits* stated = find_claim(all, trace.claim);
  if (named() || stated == nullptr || !trace.formula.empty()) return claims;
  std::erase_if(claims, [&](const Claim& claim) { return claim.id == stated->id; });
  claims.insert(claims.begin(), *stated);
  return claims;
}

const ClaimWithTraits& ClaimRequest::with_id(const Claims& claims, std::string_view id) const {
  if (const ClaimWithTraits* found = find_claim(claims, id)) return *found;
  if (id.find_first_of("(<> ") != std::string_view::npos) {
    fail("there is no claim {}; a formula goes after --conjecture", excerpt(id));
  }
  fail("there is no claim {}{}", excerpt(id),
       did_you_mean(id, ids_of(claims), fmt::format("; {} claims lists them", program)));
}

std::vector<std::string> ids_of(const Claims& claims) {
  std::vector<std::string> ids;
  for (const Claim& claim : claims) ids.push_back(claim.id);
  return ids;
}

}  // namespace dispersal
