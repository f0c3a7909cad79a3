#include "harness/cluster/slurm_queue.hpp"

#include <unistd.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>

#include "support/error.hpp"
#include "support/subprocess.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

/// The number after `key` and any blanks or equals sign in `text`.
std::optional<std::size_t> number_after(std::string_view text, std::string_view key) {
  const std::size_t place = text.find(key);
  if (place == std::string_view::npos) return std::nullopt;
  text.remove_prefix(std::min(text.find_first_not_of(" =", place + key.size()), text.size()));
  return parse_number<std::size_t>(text.substr(0, text.find_first_not_of("0123456789")));
}

std::string ask(std::vector<std::string> words, std::string_view clusters) {
  if (!clusters.empty()) words.insert(words.begin() + 1, "--clusters=" + std::string(clusters));
  return output_of(std::move(words));
}

}  // namespace

std::string chosen_clusters(const std::vector<std::string>& sbatch_options) {
  std::string clusters;
  for (const char* name : {"SLURM_CLUSTERS", "SBATCH_CLUSTERS"}) {
    if (const char* value = std::getenv(name)) clusters = value;
  }
  bool value_follows = false;
  for (const std::string& option : sbatch_options) {
    if (value_follows) clusters = option;
    value_follows = option == "-M" || option == "--clusters" || option == "--cluster";
    for (const std::string_view start : {"-M", "--clusters=", "--cluster="}) {
      if (option.starts_with(start)) clusters = trim(option.substr(start.size()));
    }
  }
  return clusters;
}

std::size_t array_limit(const std::string& clusters) {
  std::size_t limit = SIZE_MAX;
  // scontrol takes one name at a time, and cannot list "all".
  for (const std::string_view cluster : split(clusters, ',')) {
    const std::string settings =
        ask({"scontrol", "show", "config"}, cluster == "all" ? "" : cluster);
    const std::size_t size = number_after(settings, "MaxArraySize").value_or(1001);
    if (size < 2) throw InputError("this cluster allows no job arrays; use --shard with sbatch");
    // Indices must stay below MaxArraySize, and ours start at 1.
    limit = std::min({limit, size - 1, number_after(settings, "max_array_tasks").value_or(size)});
  }
  return limit;
}

ActiveTasks::ActiveTasks(const std::string& prefix, const std::set<std::string>& clusters) {
  // A user's SQUEUE_STATES, SQUEUE_PARTITION and the like would hide tasks.
  std::vector<std::string> filters;
  for (char** variable = environ; *variable != nullptr; ++variable) {
    if (std::string_view(*variable).starts_with("SQUEUE_"))
      filters.emplace_back(split(*variable, '=').front());
  }
  for (const std::string& name : filters) unsetenv(name.c_str());
  for (const std::string& cluster : clusters) {
    const std::string listing = ask({"squeue", "--noheader", "--array", "--all",
                                     "--user=" + std::to_string(getuid()), "--format=%K %j"},
                                    cluster);
    for (std::string_view line : split(listing, '\n')) {
      const auto index = parse_number<std::size_t>(take_word(line));
      if (!index || !trim(line).starts_with(prefix)) continue;
      indices.insert(*index);
      count = number_after(line, prefix);
    }
  }
}

}  // namespace fvslab
