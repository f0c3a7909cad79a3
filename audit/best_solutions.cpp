#include "audit/best_solutions.hpp"

#include <fmt/format.h>

#include <set>

#include "support/csv.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

/// One that every file system can hold, and that differs from those taken in more than its case.
std::string solution_file_name(const std::string& instance, std::set<std::string>& taken) {
  std::string stem = Path(instance).filename().string().substr(0, 100);
  for (char& c : stem) {
    const bool is_inner = &c != stem.data() && (c == '-' || c == '.');
    if ((c & 0x80) != 0 || (std::isalnum(c) == 0 && !is_inner)) c = '_';
  }
  std::string name = stem + ".sol";
  for (int copy = 2; !taken.insert(lowercase(name)).second; ++copy)
    name = fmt::format("{}-{}.sol", stem, copy);
  return name;
}

}  // namespace

void write_best_solutions(const Results& results, const Path& folder, const Path& target) {
  const Experiment& experiment = results.experiment();
  std::map<std::size_t, const RunRecord*> best;
  for (std::size_t position = 0; position < results.runs().size(); ++position) {
    const RunRecord* run = results.runs()[position].get();
    if (run == nullptr || !run->valid()) continue;
    const RunRecord*& leader = best[run_at(experiment, position).instance];
    if (leader == nullptr || run->size < leader->size) leader = run;
  }
  std::string index = "instance,size,label,run,file\n";
  std::set<std::string> taken;
  std::map<std::pair<std::string, std::string>, std::string> names;  // By instance and hash.
  for (const auto& [instance, run] : best) {
    const std::string name = solution_file_name(experiment.instances[instance].graph_name(), taken);
    names[{run->instance, run->solution_hash}] = name;
    index += fmt::format("{},{},{},{},{}\n", csv_field(run->instance),
                         experiment.instances[instance].size_text(*run->size),
                         csv_field(run->label), run->run, name);
  }
  create_folder(target / "solutions");
  write_file(target / "solutions/index.csv", index);
  read_journal(folder, [&](RunRecord&& record, const Provenance&) {
    if (const auto name = names.extract({record.instance, record.solution_hash}))
      write_file(target / "solutions" / name.mapped(), record.solution);
  });
}

}  // namespace fvslab
