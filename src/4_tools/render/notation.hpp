#pragma once

#include "dispersal/trace.hpp"
#include "src/4_tools/render/scene.hpp"

// From the plain text of messages to the paper's notation.
namespace dispersal {

enum class Level : std::uint8_t { base, sub, super };

struct Span {
  std::string text{};
  Face face = Face::roman;
  Level level = Level::base;
};
using Prose = std::vector<Span>;

Prose operator+(Prose first, const Prose& second);

// A user's text, as it is.
Prose verbatim(std::string_view text, Face face = Face::roman);

// Reads A_i^G, P(inf), <= and single letters as mathematics. A vertex's name stays as it is.
Prose notation(std::string_view text, const Labels& labels = {});

// Text that quotes this formula, with depth(P, i) spelled d(A_i^P(n)), and so on.
std::string formula_notation(std::string_view text, std::string_view formula);

std::string html_of(const Prose& prose);

}  // namespace dispersal
