#include "audit/stored_answers.hpp"

#include "datasets/cost_text.hpp"
#include "datasets/formats/solution_file.hpp"
#include "graph/verifier.hpp"
#include "harness/solve/stored_certificate.hpp"
#include "records/journal.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

/// Only a solution with an item on each line has no fault.
SolutionCheck check_stored_solution(const std::string& text, const NamedGraph& graph) {
  try {
    const std::vector<Vertex> solution = parse_solution(text, "its solution", graph);
    SolutionCheck check = check_solution(solution, graph);
    if (!check.fault.empty()) {
      const std::vector<Vertex> cycle =
          find_remaining_cycle(graph.graph, graph.objective.remove, solution);
      if (!cycle.empty()) return {"its solution leaves the cycle " + cycle_text(cycle, graph)};
    }
    if (std::ssize(solution) != std::ranges::count(text, '\n'))
      return {"its solution has lines that are no vertices"};
    return check;
  } catch (const InputError& error) {
    return {error.what()};
  }
}

std::string fault_in_certificate(const CertificateRecord& record, const Path& file,
                                 const NamedGraph& graph) {
  const CheckedCertificate checked = check_stored_certificate(file, graph.graph, graph.objective);
  if (!checked.bound) return fmt::format("{} is refused: {}", record.file, checked.fault);
  if (*checked.bound == record.bound) return "";
  return fmt::format("{} shows the bound {}, not {}", record.file, *checked.bound, record.bound);
}

class AnswerCheck {
 public:
  AnswerCheck(const Experiment& experiment, Path folder, RecordedGraphs& graphs,
              AuditFindings& findings)
      : folder_(std::move(folder)), graphs_(graphs), findings_(findings) {
    for (const Instance& i : experiment.instances) instances_.emplace(i.name, instances_.size());
  }

  void check(const RunRecord& record) {
    const auto instance = instances_.find(record.instance);
    if (instance == instances_.end()) return fail(record, "experiment.json has no such instance");
    const NamedGraph* graph = graphs_.get(instance->second);
    if (record.certificate) check_certificate(record, *record.certificate, graph);
    if (graph != nullptr) check_solution(record, *graph);
    findings_.lacking_graph += graph == nullptr && record.valid() ? 1 : 0;
    const bool claims_optimum = record.valid() && record.stop == Stop::kOptimal;
    const std::uint64_t claimed = record.lower_bound.value_or(claims_optimum ? *record.size : 0);
    bounds_on_word_ += claimed > (record.certificate ? record.certificate->bound : 0) ? 1 : 0;
    kernels_ += record.kernel ? 1 : 0;
    failures_ += record.valid() || !record.solution_hash.empty() ? 0 : 1;
  }

  void finish() {
    for (const auto& [instance, bound] : highest_certified_) {
      if (!least_verified_.contains(instance) || bound <= least_verified_.at(instance)) continue;
      findings_.faults.add(
          "on {}, a certificate shows {} and a solution has {}: the checker is wrong", instance,
          bound, least_verified_.at(instance));
    }
    if (bounds_on_word_ > 0) {
      findings_.unchecked.add("the lower bound or optimum of {}: it is on the solver's word",
                              count_of(bounds_on_word_, "run"));
    }
    if (kernels_ > 0) findings_.unchecked.add("the size of {}", count_of(kernels_, "kernel"));
    if (failures_ > 0)
      findings_.unchecked.add("that {} gave no solution", count_of(failures_, "run"));
  }

 private:
  void fail(const RunRecord& record, const std::string& cause) {
    findings_.faults.add("run {} of {} on {}: {}", record.run, record.label, record.instance,
                         cause);
  }

  void check_solution(const RunRecord& record, const NamedGraph& graph) {
    if (record.solution_hash.empty()) return;
    const auto [fault, size] = check_stored_solution(record.solution, graph);
    if (!record.valid()) {
      if (fault.empty()) fail(record, "it is recorded as failed, yet its solution is valid");
    } else if (!fault.empty()) {
      fail(record, fault);
    } else if (size != *record.size) {
      const unsigned decimals = graph.objective.decimals;
      fail(record, fmt::format("its size is {}, yet its solution costs {}",
                               cost_text(*record.size, decimals), cost_text(size, decimals)));
    } else {
      ++findings_.solutions;
      std::uint64_t& least = least_verified_.try_emplace(record.instance, UINT64_MAX).first->second;
      least = std::min(least, *record.size);
    }
  }

  void check_certificate(const RunRecord& record, const CertificateRecord& certificate,
                         const NamedGraph* graph) {
    const Path file = folder_ / certificate.file;
    findings_.own_files.insert(file);
    if (!is_regular_file(file)) return fail(record, certificate.file + " is missing");
    if (file_size(file) != certificate.bytes) {
      return fail(record, fmt::format("{} has {} bytes, not {}", certificate.file, file_size(file),
                                      certificate.bytes));
    }
    if (graph == nullptr) return;
    const std::string fault = fault_in_certificate(certificate, file, *graph);
    if (!fault.empty()) return fail(record, fault);
    ++findings_.certificates;
    std::uint64_t& highest = highest_certified_[record.instance];
    highest = std::max(highest, certificate.bound);
  }

  Path folder_;
  RecordedGraphs& graphs_;
  AuditFindings& findings_;
  std::map<std::string, std::size_t> instances_;
  std::map<std::string, std::uint64_t> least_verified_;
  std::map<std::string, std::uint64_t> highest_certified_;
  std::size_t bounds_on_word_ = 0;
  std::size_t kernels_ = 0;
  std::size_t failures_ = 0;
};

}  // namespace

std::size_t check_answers(const Experiment& experiment, const Path& folder, RecordedGraphs& graphs,
                          AuditFindings& findings) {
  AnswerCheck answers(experiment, folder, graphs, findings);
  std::size_t records = 0;
  read_journal(folder, [&](RunRecord&& record, const Provenance&) {
    answers.check(record);
    ++records;
  });
  graphs.finish();
  answers.finish();
  return records;
}

}  // namespace fvslab
