#include "harness/cluster/slurm.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "datasets/catalogue/store.hpp"
#include "harness/cluster/slurm_queue.hpp"
#include "harness/config/config_file.hpp"
#include "harness/plan/objectives.hpp"
#include "harness/run/graph_store.hpp"
#include "support/error.hpp"
#include "support/sha256.hpp"
#include "support/subprocess.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

/// The values of --clusters that a folder's tasks have been submitted with, one on each line.
std::set<std::string> clusters_in(const Path& file) {
  const std::string text = exists(file) ? read_bytes(file) : "";
  std::set<std::string> clusters;
  for (Lines lines(text); const auto line = lines.next();) clusters.emplace(*line);
  return clusters;
}

/// The longest that a run can take; nothing if it has no time limit.
std::optional<double> longest_solving(const Entry& entry) {
  const Limits limits = entry.limits_in_force();
  if (!entry.command.empty() && limits.wall_seconds) {
    const double usual = limits.cpu_seconds ? 1.25 * *limits.cpu_seconds : HUGE_VAL;
    return std::min(usual, *limits.wall_seconds) + limits.grace_seconds.value();
  }
  return limits.cpu_seconds ? 1.25 * *limits.cpu_seconds + 0.01 : limits.wall_seconds;
}

/// With room for compressing and checking its certificate, which have no limit.
std::optional<double> longest_seconds(const Entry& entry) {
  const auto solving = longest_solving(entry);
  return solving && entry.certify ? 3 * *solving : solving;
}

/// About an hour for each task, or one task for each cell where times are not known.
std::size_t default_task_count(const Experiment& experiment) {
  double seconds = 0;
  for (const Entry& entry : experiment.entries) {
    if (!longest_seconds(entry)) return experiment.instances.size() * experiment.entries.size();
    seconds += *longest_seconds(entry);
  }
  return 1 +
         static_cast<std::size_t>(
             seconds * static_cast<double>(experiment.instances.size() * experiment.runs) / 3600);
}

std::vector<std::string> resource_requests(const Experiment& experiment,
                                           const std::map<std::size_t, double>& seconds_by_task) {
  double size = 0;  // Of the largest graph.
  double all_sizes = 0;
  for (const Instance& instance : experiment.instances) {
    size = std::max(size, static_cast<double>(4 * instance.vertices + instance.arcs));
    all_sizes += static_cast<double>(4 * instance.vertices + instance.arcs);
  }
  double run_mb = 0;
  for (const Entry& entry : experiment.entries) {
    const double guess = entry.command.empty() ? 1e-4 * size : 1024 + 5e-4 * size;
    run_mb = std::max(
        run_mb, entry.limits.memory_mb ? static_cast<double>(*entry.limits.memory_mb) : guess);
  }
  std::vector<std::string> requests = {"--ntasks=1", "--cpus-per-task=1",
                                       fmt::format("--mem={:.0f}M", 384 + 6e-5 * size + run_mb)};
  double longest = 0;
  for (const auto& task : seconds_by_task) longest = std::max(longest, task.second);
  // A task reads every graph twice, and may be the one that writes the tables.
  if (longest < HUGE_VAL)
    requests.push_back(
        fmt::format("--time={:.0f}", std::ceil((longest + 2e-6 * all_sizes) / 60) + 5));
  return requests;
}

/// As "1-4,7". Slurm refuses an --array text of over 4,096 bytes, so there may be several.
std::vector<std::string> index_ranges(const std::map<std::size_t, double>& tasks) {
  constexpr std::size_t kFullText = 4000;
  std::vector<std::string> texts;
  for (const auto& task : tasks) {
    const bool continues = tasks.contains(task.first - 1);
    if (continues && tasks.contains(task.first + 1)) continue;
    if (!continues && (texts.empty() || texts.back().size() >= kFullText)) {
      texts.emplace_back();
    } else {
      texts.back() += continues ? '-' : ',';
    }
    texts.back() += std::to_string(task.first);
  }
  return texts;
}

/// sbatch refuses two kinds of memory request at once.
bool chooses_memory(const SlurmOptions& slurm) {
  return std::getenv("SBATCH_MEM_PER_CPU") != nullptr ||
         std::getenv("SBATCH_MEM_PER_GPU") != nullptr ||
         std::ranges::any_of(slurm.sbatch, [](const std::string& option) {
           return option.starts_with("--mem-per");
         });
}

/// Slurm reads the folder's path as part of the pattern.
std::string log_pattern(const Path& folder) {
  std::string pattern;
  for (const char c : folder.string()) pattern.append(c == '%' ? 2 : 1, c);
  return pattern + "/%A_%a.log";
}

std::string task_script(const RunOptions& options, std::size_t count) {
  std::vector<std::string> words = {
      std::filesystem::read_symlink("/proc/self/exe"),
      "run",
      is_bundled_config(options.config) ? options.config : absolute(options.config),
      "--out",
      absolute(options.folder),
      "--jobs",
      "1"};
  for (const std::string& word : protocol_words(options.quick_look)) words.push_back(word);
  if (options.resume.on_rebuilt == OnRebuilt::kKeep)
    words.insert(words.end(), {"--rebuilt", "keep"});
  if (options.resume.retry_failed) words.emplace_back("--retry-failed");
  // With --export=NONE, a task would look for other graphs and programs than were checked here.
  std::vector<std::string> variables = {"export",
                                        "FVSLAB_DATA=" + absolute(data_folder()).string()};
  for (const char* name : {"PATH", "LD_LIBRARY_PATH"}) {
    if (const char* value = std::getenv(name))
      variables.push_back(fmt::format("{}={}", name, value));
  }
  return fmt::format("#!/bin/sh\n{}\ncd {} || exit\nexec {} --shard \"$SLURM_ARRAY_TASK_ID/{}\"\n",
                     shell_words(variables), shell_words({std::filesystem::current_path()}),
                     shell_words(words), count);
}

}  // namespace

std::string submit_to_slurm(const RunOptions& options, const SlurmOptions& slurm, bool dry_run) {
  if (options.config == "-")
    throw InputError("--slurm needs a config file that the tasks can read");
  if (absolute(options.folder).string().find('\\') != std::string::npos)
    throw InputError("--out: Slurm cannot write its logs under a path that has a backslash");
  for (const std::string& option : slurm.sbatch) {
    for (const std::string_view ours : {"--array", "-a", "--job-name", "-J"}) {
      if (option.starts_with(ours)) throw InputError("--sbatch: fvslab sets {} itself", ours);
    }
  }
  Config config = read_with_options(options);
  Experiment& experiment = config.experiment;
  experiment.instances = GraphStore(config.sources, config.targets).instances();
  require_objectives_fit(experiment);
  const std::string cluster = chosen_clusters(slurm.sbatch);
  const std::size_t limit = array_limit(cluster);

  std::optional<FolderLock> lock;
  if (!dry_run)
    lock.emplace(options.folder,
                 Shard{0, 0});  // Shares the folder with tasks, but with no other submitter.
  const std::vector<std::size_t> pending =
      lock ? enter_folder(experiment, options, *lock)
           : pending_runs(experiment, options.folder, options.resume);
  const std::string name = fmt::format(
      "fvslab-{}-of-",
      short_hash(weakly_canonical(absolute(options.folder / "slurm")).native()).substr(0, 8));
  const Path logs = absolute(options.folder / "slurm");
  std::set<std::string> clusters = clusters_in(logs / "clusters");
  clusters.insert(cluster);
  const ActiveTasks active(name, clusters);
  const std::size_t count = active.count.value_or(std::min(
      {slurm.tasks.value_or(default_task_count(experiment)), limit, experiment.run_count()}));

  std::map<std::size_t, double> seconds_by_task;
  for (const std::size_t position : pending) {
    const std::size_t task = Shard::index_of(position, count);
    if (active.indices.contains(task)) continue;
    seconds_by_task[task] +=
        longest_seconds(experiment.entries[run_at(experiment, position).entry]).value_or(HUGE_VAL);
  }
  const std::string state =
      fmt::format("{} to go, {} queued or running", count_of(pending.size(), "run"),
                  count_of(active.indices.size(), "task"));
  if (seconds_by_task.empty()) return fmt::format("nothing to submit: {}\n", state);

  std::vector<std::string> sbatch = {"sbatch",
                                     "--parsable",
                                     fmt::format("--job-name={}{}", name, count),
                                     "--chdir=" + logs.string(),
                                     "--output=" + log_pattern(logs),
                                     "--open-mode=append"};
  for (const std::string& request : resource_requests(experiment, seconds_by_task)) {
    if (!request.starts_with("--mem") || !chooses_memory(slurm)) sbatch.push_back(request);
  }
  sbatch.insert(sbatch.end(), slurm.sbatch.begin(), slurm.sbatch.end());
  sbatch.push_back(logs / "task.sh");
  if (!dry_run) {
    create_folder(logs);
    write_file(logs / "clusters", join({clusters.begin(), clusters.end()}, "\n") + '\n');
    write_file(sbatch.back(), task_script(options, count));
  }
  std::string report;
  for (const std::string& tasks : index_ranges(seconds_by_task)) {
    std::vector<std::string> words = sbatch;
    words.insert(words.begin() + 2, "--array=" + tasks);
    if (dry_run) {
      report += fmt::format("{}; would run: {}\n", state, shell_words(words));
      continue;
    }
    const std::string job = output_of(words);
    report += fmt::format("submitted job {}: tasks {} of {}; {}\n",
                          trim(job.substr(0, job.find(';'))), tasks, count, state);
  }
  return report;
}

}  // namespace fvslab
