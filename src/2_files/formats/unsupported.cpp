// Formats that are not read. Most would pass for an edge list, and give another graph.
#include <array>
#include <set>

#include "src/1_ground/support/text.hpp"
#include "src/2_files/formats/readers.hpp"

namespace dispersal {
namespace {

// In a command, FILE stands for the file.
struct UnsupportedFormat {
  std::string_view name;
  std::string_view mark;
  std::string conversion;
};

std::string by_networkx(std::string_view graph) {
  return fmt::format(
      "python3 -c 'import json, sys, networkx as nx; f = sys.argv[1]; "
      "print(json.dumps(nx.node_link_data({}), default=str))' FILE > graph.json",
      graph);
}

std::string by_awk(std::string_view program) {
  return fmt::format("awk '{}' FILE > graph.adjlist", program);
}

std::string by_python(std::string_view modules, std::string_view statement) {
  return fmt::format("python3 -c 'import sys, {}; f = sys.argv[1]; {}' FILE", modules, statement);
}

[[noreturn]] void refuse_format(const UnsupportedFormat& format, Where where, bool packed = false) {
  const std::string file =
      where.file == "standard input" || packed ? "FILE" : shell_word(where.file);
  fail(where, "this looks like {}, which is not read. To convert it{}:\n  {}", format.name,
       packed ? ", once it is unpacked" : "",
       replace_all(format.conversion, "FILE", printable(file)));
}

// Labelled vertices, a lone '#', and then edges between those.
bool is_tgf(std::string_view text) {
  const std::size_t rule = text.find("\n#\n");
  if (rule == std::string_view::npos) return false;
  std::set<std::string_view> ids;
  for (LineCursor lines{text.substr(0, rule)}; lines.next_data("");) {
    const std::string_view id = words_of(lines.line, 1)[0];
    if (id.starts_with('#') || !ids.insert(id).second) return false;
  }
  for (LineCursor lines{text.substr(rule + 3)}; lines.next();) {
    for (const std::string_view end : words_of(lines.line, 2)) {
      if (!ids.contains(end)) return false;
    }
  }
  return !ids.empty();
}

// "# a", and below it a's neighbours, perhaps with weights.
bool is_lgl(const std::vector<std::vector<std::string_view>>& lines) {
  std::set<std::string> headings;
  std::set<std::string> neighbours;
  for (const auto& words : lines) {
    const bool heading = words[0] == "#";
    const bool weight = !heading && words.size() > 1 && parse_real(words.back());
    if (!heading && headings.empty()) return false;
    (heading ? headings : neighbours)
        .insert(join({words.begin() + (heading ? 1 : 0), words.end() - (weight ? 1 : 0)}, " "));
  }
  // Rows with weights look like edges, so the names must show that they are none.
  const auto is_heading = [&](const std::string& name) { return headings.contains(name); };
  const auto is_lone = [](const auto& words) {
    return words[0] == "#" ||
           (words.size() == 1 && words[0].find_first_of(",;|#.-") == std::string_view::npos);
  };
  return headings.size() > 1 && !neighbours.empty() &&
         (std::any_of(neighbours.begin(), neighbours.end(), is_heading) ||
          std::all_of(lines.begin(), lines.end(), is_lone));
}

// "a 2", and below it two neighbours with their attributes.
bool is_multiline(const std::vector<std::vector<std::string_view>>& lines) {
  const auto first = std::find_if(lines.begin(), lines.end(),
                                  [](const auto& words) { return !words[0].starts_with('#'); });
  if (lines.end() - first < 2 || first->size() < 2 || !parse_whole(first->back())) return false;
  const auto& below = first[1];
  const auto braces = std::find_if(below.begin(), below.end(),
                                   [](std::string_view word) { return word.starts_with('{'); });
  return braces != below.end() && (braces - below.begin() < 2 || below[0].starts_with('('));
}

// JSON that has no links, by a key that it has.
void refuse_unsupported_json(std::string_view text, Where where, bool packed) {
  const std::string_view start = trim(text.substr(0, 4096));
  const std::size_t second = start.find_first_not_of(" \t\n", 1);
  const auto has = [&](std::string_view key) { return text.find(key) != std::string_view::npos; };
  const bool list = start.starts_with('[') && second != std::string_view::npos &&
                    (start[second] == '[' || start[second] == '{');
  const bool object =
      start.starts_with('{') && second != std::string_view::npos && start[second] == '"';
  if (!list && !object) return;
  if (has("\"dispersal-trace\"")) fail(where, "this is a trace, which is for replay, and no graph");
  if (object && has("\"nodes\"") && (has("\"links\"") || has("\"edges\"")) &&
      !has("\"elements\"")) {
    return;
  }
  const auto by_jq = [](std::string_view nodes, std::string_view links) {
    return fmt::format("jq '{{nodes: [{}], links: [{}]}}' FILE > graph.json", nodes, links);
  };
  const bool lists = object && trim(start.substr(start.find(':') + 1)).starts_with('[');
  for (const UnsupportedFormat& format : std::initializer_list<UnsupportedFormat>{
           {"Cytoscape's JSON", "\"elements\"",
            by_jq(".elements.nodes[].data", ".elements.edges[].data")},
           {"NetworkX's adjacency JSON", "\"adjacency\"",
            by_jq(".nodes[]", "[.nodes, .adjacency] | transpose[] | [.[0].id] + (.[1][] | [.id])")},
           {"a tree in JSON", "\"children\"",
            by_jq("recurse(.children[]?) | {id}",
                  "recurse(.children[]?) | [.id] + (.children[]? | [.id])")}}) {
    if (has(format.mark)) refuse_format(format, where, packed);
  }
  if (lists) {
    refuse_format({"lists of neighbours in JSON", "",
                   by_jq("keys_unsorted[]", "to_entries[] | [.key] + (.value[] | [.])")},
                  where, packed);
  }
  refuse_format(
      {"a table in JSON", "", by_python("pandas as pd", R"(pd.read_json(f).to_csv("graph.csv"))")},
      where, packed);
}

}  // namespace

void refuse_unsupported_bytes(std::string_view start, Where where) {
  using namespace std::string_view_literals;
  const std::string as_png = "convert FILE map.png";
  const std::string pickled = "load it in Python, and save it with nx.write_graphml() or to_csv()";
  const std::string in_r =
      "load it in R, and save it with write_graph(g, \"graph.graphml\", \"graphml\") or "
      "write.csv()";
  for (const UnsupportedFormat& format : std::initializer_list<UnsupportedFormat>{
           {"a NumPy or SciPy array", "\x93NUMPY",
            where.file.ends_with(".npz")
                ? "load it with numpy.load() or scipy.sparse.load_npz(), and save it with "
                  "scipy.io.mmwrite() or numpy.savetxt()"
                : by_python("numpy as np", R"(np.savetxt("graph.txt", np.load(f), "%s"))")},
           {"a Python pickle", "\x80\x02", pickled},
           {"a Python pickle", "\x80\x03", pickled},
           {"a Python pickle", "\x80\x04", pickled},
           {"a Python pickle", "\x80\x05", pickled},
           {"a MATLAB file", "MATLAB 5.0 MAT",
            "load it, and save it with writematrix() or scipy.io.mmwrite()"},
           {"R's data", "X\n\0\0"sv, in_r},
           {"R's data", "RDX3\n", in_r},
           {"R's data", "RDX2\n", in_r},
           {"HDF5", "\x89HDF", "load it where it was made, and save it as CSV"},
           {"Parquet", "PAR1\x15",
            by_python("pandas as pd", R"(pd.read_parquet(f).to_csv("graph.csv"))")},
           {"a Stata file", "r\x02\x01\0"sv,
            by_python("pandas as pd",
                      R"(pd.read_stata(f, index_col="index").to_csv("graph.csv"))")},
           {"a spreadsheet", "\xd0\xcf\x11\xe0", "save the sheet as CSV"},
           {"a JPEG image", "\xff\xd8\xff", as_png},
           {"a GIF image", "GIF89a", as_png},
           {"a TIFF image", "II*\0"sv, as_png}}) {
    if (start.starts_with(format.mark)) refuse_format(format, where);
  }
  if (start.starts_with("BM") && start.find("\0\0\0\0"sv) < 10) {
    refuse_format({"a BMP image", "", as_png}, where);
  }
}

void refuse_unsupported_text(std::string_view text, Where where, bool packed) {
  const std::array<UnsupportedFormat, 11> by_line = {{
      {"Pajek", "*vertices",
       by_awk(
           R"(/^\*/ {s = tolower($1); if (s == "*vertices") for (v = 1; v <= $2; v++) print v; next} )"
           R"(s ~ /list/ {print} s == "*edges" || s == "*arcs" {print $1, $2} )"
           R"(s == "*matrix" {r++; for (k = 1; k <= NF; k++) if ($k + 0) print r, k})")},
      {"GML", "graph [", by_networkx("nx.read_gml(f, \"id\")")},
      {"GEXF", "<gexf", by_networkx("nx.read_gexf(f)")},
      {"LEDA", "leda.graph",
       by_awk(R"(!/^#/ && NF && ++r > 4 {if (/^\|/) print ++v; else if (NF > 2) print $1, $2})")},
      {"GDF", "nodedef>", "sed '1,/^edgedef>/d' FILE | cut -d, -f1,2 > graph.csv"},
      {"SteinLib's STP", "section graph",
       by_awk(R"($1 == "Nodes" {for (v = 1; v <= $2; v++) print v} $1 == "E" {print $2, $3})")},
      {"UCINET's DL", "dl n=",
       R"(Rscript -e 'library(igraph); write_graph(read_graph(commandArgs(TRUE), "dl"), "graph.graphml", "graphml")' FILE)"},
      {"a table in HTML", "<table",
       by_python("pandas as pd", R"(pd.read_html(f)[0].to_csv("graph.csv", index=False))")},
      {"a table in XML", "<row>",
       by_python("pandas as pd", R"(pd.read_xml(f).to_csv("graph.csv", index=False))")},
      {"a table in LaTeX", "\\begin{tabular}",
       R"(sed -n 's/^{}//; s/ *\\\\$//p' FILE | tr '&' '\t' > graph.tsv)"},
      {"a formula in DIMACS CNF", "p cnf ",
       "list the edges of the graph that you mean, one a line"},
  }};
  // These may hold anything in their labels.
  if (looks_like_dot(text) || text.substr(0, 4096).find("<graphml") != std::string_view::npos) {
    return;
  }
  refuse_unsupported_json(text, where, packed);

  std::vector<std::vector<std::string_view>> lines;
  std::string previous;
  for (LineCursor cursor{text}; cursor.next() && cursor.number <= 100;) {
    const std::string_view line = trim(cursor.line).substr(0, 1000);
    std::string start =
        lower_case(line.substr(line.starts_with("<?xml") ? line.find('>') + 1 : 0, 20));
    // GML's bracket may be on the next line, or touch the word.
    if (start.starts_with("graph[") || (previous == "graph" && start == "[")) start = "graph [";
    previous = start;
    for (const UnsupportedFormat& format : by_line) {
      if (start.starts_with(format.mark)) {
        refuse_format(format, {where.file, cursor.number}, packed);
      }
    }
    if (!line.empty()) lines.push_back(words_of(line));
  }
  const std::string name = lower_case(where.file);
  if (name.ends_with(".tgf") || is_tgf(text)) {
    refuse_format({"TGF", "", by_awk(R"(/^#/ {e = 1; next} {print $1, e ? $2 : ""})")}, where,
                  packed);
  }
  if (name.ends_with(".lgl") || is_lgl(lines)) {
    refuse_format({"LGL", "",
                   by_awk(R"(/^#/ {print v = "\"" substr($0, 3) "\""; next} )"
                          R"(NF {sub(/ [-0-9.e]+$/, ""); print v, w = "\"" $0 "\""; print w})")},
                  where, packed);
  }
  const std::string_view rule = text.substr(text.find('\n') + 1, 1000);
  if (text.starts_with("| ") && rule.starts_with('|') && rule.find("--") < 4 &&
      rule.find_first_not_of("|:- ") == rule.find('\n')) {
    refuse_format({"a table in Markdown", "",
                   R"(sed '2d; s/^| *//; s/ *|$//; s/ *| */\t/g' FILE > graph.tsv)"},
                  where, packed);
  }
  if (is_multiline(lines)) {
    refuse_format({"a multiline adjacency list", "",
                   by_awk(R"(/^#/ {next} sub(/ \{.*/, "") {print v, "\"" $0 "\""; next} )"
                          R"({sub(/ [0-9]+$/, ""); print v = "\"" $0 "\""})")},
                  where, packed);
  }
  if (lines.size() > 3 && lines[2].size() >= 4 && lines[3][0].starts_with('(') &&
      lines[2][0].size() == 3 && lines[3][0].find('I') != std::string_view::npos) {
    refuse_format({"Harwell-Boeing", "",
                   by_python("scipy.io as io", R"(io.mmwrite("graph.mtx", io.hb_read(f)))")},
                  where, packed);
  }
}

}  // namespace dispersal
