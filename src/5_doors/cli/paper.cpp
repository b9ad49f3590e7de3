#include <algorithm>
#include <filesystem>
#include <map>

#include "src/4_tools/paper/experiments.hpp"
#include "src/5_doors/cli/reporting.hpp"

namespace dispersal {
namespace {

Json section_json(const Section& section) {
  Json rows = Json::array();
  for (const auto& row : std::span(section.rows).subspan(1)) {
    Json& entry = rows.emplace_back(Json::object());
    for (std::size_t k = 0; k < row.size(); ++k) {
      const auto number = parse_real(row[k]);
      entry[section.rows.front().at(k)] = number ? Json(*number) : Json(row[k]);
    }
  }
  return {
      {"id", section.id}, {"title", section.title}, {"notes", section.paragraphs}, {"rows", rows}};
}

void save_section(const Section& section, std::map<std::string, OutputFile>& files) {
  const std::vector<std::string> names = section_files(section.id, section.plots.size());
  for (std::size_t k = 0; k < names.size(); ++k) {
    OutputFile& file = files.at(names[k]);
    file.write(k == 0 ? section_csv(section) : plot_svg(section.plots[k - 1]));
    file.commit();
  }
}

class PaperCommand final : public Command {
 public:
  PaperCommand()
      : Command({"paper",
                 "Measure the paper's table, bounds and limit laws, beside what it prints.",
                 "The results are statistical evidence, each with its 95% interval.",
                 {"dispersal paper --out report",
                  "dispersal paper --section adversaries --effort 5"}}) {
    options.text(
        "--out", "DIR", out,
        "Also write each section as CSV, each plot as SVG, and index.html with all of them.");
    options.choice("--section", names_in(experiments), "Run only this one",
                   [this](std::size_t k) { only_ = k; });
    options.positive("--effort", "FACTOR", effort_,
                     "Multiplies every number of runs (default: 1).");
    declare_seed();
    declare_jobs();
  }

  Exit run() override {
    std::optional<OutputFile> index;
    std::map<std::string, OutputFile> files;
    const auto path = [&](const std::string& name) {
      return (std::filesystem::path(out.value_or("")) / name).string();
    };
    if (out) {
      make_directory(*out);
      index.emplace(path("index.html"));
      for (std::size_t k = 0; k < experiments.size(); ++k) {
        if (only_.value_or(k) != k) continue;
        for (const auto& name : section_files(experiments.at(k).name, experiments.at(k).plots)) {
          files.try_emplace(name, path(name));
        }
      }
    }
    const Seed root = announce_seed();
    const std::string preface = fmt::format(
        "Amir and Bruckstein, \"Fast Uniform Dispersion of a Crash-prone Swarm\", against "
        "simulation with seed {}. All of this is "
        "evidence, not proof. A margin is half the width of the 95% interval of the value before "
        "it.",
        root);
    if (!json) print(paragraph_of(preface) + "\n");
    std::vector<Section> sections;
    // The page links only what this run wrote, so it never mixes two reports.
    const auto finish = [&](std::string_view remark) {
      if (index) {
        index->write(sections_page(preface + std::string(remark), sections));
        index->commit();
      }
      Json list = Json::array();
      for (const Section& section : sections) list.push_back(section_json(section));
      print_result({{"seed", root}, {"sections", list}},
                   out ? fmt::format("Wrote {}, and beside it the tables and plots of {}.\n",
                                     path("index.html"), counted(std::ssize(sections), "section"))
                       : "");
    };
    try {
      for (std::size_t k = 0; k < experiments.size(); ++k) {
        if (only_.value_or(k) != k) continue;
        ExperimentRunner runner{derive(root, k), jobs, effort_};
        Section section = experiments.at(k).run(runner);
        section.id = experiments.at(k).name;
        if (out) save_section(section, files);
        sections.push_back(std::move(section));
        if (!json) print(section_text(sections.back()));
      }
    } catch (...) {
      if (!sections.empty()) finish(" The run was stopped, so its later sections are missing.");
      throw;
    }
    finish("");
    return Exit::holds;
  }

 private:
  std::optional<std::size_t> only_;
  double effort_ = 1;
};

}  // namespace

std::unique_ptr<Command> paper_command() { return std::make_unique<PaperCommand>(); }

}  // namespace dispersal
