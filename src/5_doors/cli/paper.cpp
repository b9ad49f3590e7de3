#include <algorithm>
#include <filesystem>
#include <map>

#include "src/1_ground/support/json.hpp"
#include "src/4_tools/paper/experiments.hpp"
#include "src/5_doors/cli/inputs.hpp"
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

class Paper final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {"paper",
            "Measure the paper's table, bounds and limit laws, beside what it prints.",
            "The results are statistical evidence, each with its 95% interval.",
            {"dispersal paper --out report", "dispersal paper --section adversaries --effort 5"}};
  }

  void declare(Options& options) override {
    options.text("--out", "DIR", out_,
                 "Also write a CSV file for each section, and index.html with plots.");
    options.choice("--section", names_in(experiments), "Run only this one",
                   [this](std::size_t k) { only_ = k; });
    options.positive("--effort", "FACTOR", effort_,
                     "Multiplies every number of runs (default: 1).");
    seed_.declare(options);
    declare_jobs(options, jobs_);
  }

  Exit run(const Context& context) override {
    std::map<std::string, OutputFile> files;
    const auto path = [&](const std::string& name) {
      return (std::filesystem::path(out_.value_or("")) / name).string();
    };
    if (out_) {
      make_directory(*out_);
      files.try_emplace("index", path("index.html"));
      for (std::size_t k = 0; k < experiments.size(); ++k) {
        const std::string id(experiments.at(k).name);
        if (only_.value_or(k) == k) files.try_emplace(id, path(id + ".csv"));
      }
    }
    const Seed seed = seed_.announce();
    const std::string preface = fmt::format(
        "Amir and Bruckstein, \"Fast Uniform Dispersion of a Crash-prone Swarm\", against "
        "simulation with seed {}. All of this is "
        "evidence, not proof. A margin is half the width of the 95% interval of the value before "
        "it.",
        seed);
    if (!context.json) print(join(wrap(preface, 100), "\n") + "\n\n");
    std::vector<Section> sections;
    Json list = Json::array();
    for (std::size_t k = 0; k < experiments.size(); ++k) {
      if (only_.value_or(k) != k) continue;
      Laboratory lab(derive(seed, k), jobs_, effort_);
      Section& section = sections.emplace_back(experiments.at(k).run(lab));
      section.id = experiments.at(k).name;
      if (out_) files.at(section.id).write(section_csv(section));
      if (!context.json) print(section_text(section));
      list.push_back(section_json(section));
    }
    if (out_) files.at("index").write(report_page(preface, sections));
    // All at the end, so that a stopped run does not leave half of one report and half of another.
    for (auto& [name, file] : files) file.commit();
    print_result(
        context, {{"seed", seed}, {"sections", list}},
        out_ ? fmt::format("Wrote {} and the CSV files beside it.\n", path("index.html")) : "");
    return Exit::holds;
  }

 private:
  SeedOption seed_;
  std::optional<std::string> out_;
  std::optional<std::size_t> only_;
  double effort_ = 1;
  unsigned jobs_ = 0;
};

}  // namespace

std::unique_ptr<Command> paper_command() { return std::make_unique<Paper>(); }

}  // namespace dispersal
