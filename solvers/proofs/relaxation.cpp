#include "solvers/proofs/relaxation.hpp"

#include <ClpEventHandler.hpp>
#include <ClpFactorization.hpp>
#include <ClpSimplex.hpp>
#include <dlfcn.h>

#include <array>
#include <bit>
#include <cmath>
#include <stdexcept>

#include "solvers/proofs/abandon.hpp"

/// LAPACK lets a program replace its error handler. Its own would need Fortran's run-time library,
/// and would end the process. Ours is weak, so it yields to that of a program that has one.
extern "C" [[gnu::weak]] void xerbla_(const char* /*routine*/, const int* /*argument*/,
                                      std::size_t /*length*/) {
  throw std::logic_error("LAPACK refused an argument");
}

namespace fvslab::proofs {
namespace {

constexpr int kAnyPivots = std::numeric_limits<int>::max();
constexpr double kNoLimit = 1e30;
constexpr std::size_t kRememberedRows = 4000;

/// A little above the objective that proves `size`, since Clp perturbs its costs.
double objective_for(std::size_t size) { return static_cast<double>(size) - 1 + 0.02; }

Cost dearest_of(std::span<const Cost> costs) {
  Cost dearest = 1;
  for (const Cost cost : costs) dearest = std::max(dearest, cost == kMustStay ? 0 : cost);
  return dearest;
}

/// A tuned LAPACK picks its kernels and its threads by the environment, and so rounds differently
/// from run to run. The program is built with the reference one, but a shared library gets
/// whichever the system has.
bool lapack_is_tuned() {
  static const bool is_tuned = std::ranges::any_of(
      std::array{"openblas_get_num_threads", "MKL_Get_Max_Threads", "bli_thread_get_num_threads",
                 "flexiblas_get_num_threads"},
      [](const char* symbol) { return dlsym(RTLD_DEFAULT, symbol) != nullptr; });
  return is_tuned;
}

}  // namespace

class Relaxation::PivotCounter : public ClpEventHandler {
 public:
  explicit PivotCounter(Relaxation& owner) : owner_(&owner) {}

  ClpEventHandler* clone() const override { return new PivotCounter(*this); }

  int event(Event event) override {
    constexpr int kGoOn = -1;
    if (event != endOfIteration) return kGoOn;
    const ClpFactorization& factors = *model_->factorization();
    const auto dense = static_cast<std::uint64_t>(factors.numberDense());
    // Fill-in is what makes a pivot dear. The rest of a large, sparse program is hardly touched.
    const std::uint64_t fill =
        factors.numberElementsL() + factors.numberElementsR() + dense * dense;
    const std::uint64_t rest = factors.numberElementsU() + owner_->term_count_;
    const std::uint64_t steps = 300 + fill / 3 + rest / 40;
    const bool goes_on =
        charge(owner_->budget_, steps) && (owner_->turn_ == nullptr || !owner_->turn_->is_over());
    return goes_on ? kGoOn : 0;
  }

 private:
  Relaxation* owner_;
};

Relaxation::Relaxation(Vertex vertex_count, std::span<const Cost> costs, Budget& budget)
    : costs_(costs),
      scale_(dearest_of(costs)),
      cost_per_unit_(static_cast<double>(std::bit_ceil(1 + (dearest_of(costs) >> 20)))),
      budget_(budget),
      simplex_(std::make_unique<ClpSimplex>()),
      choices_(vertex_count, Choice::kFree),
      values_(vertex_count) {
  const std::vector<CoinBigIndex> starts(vertex_count + 1);
  std::vector<double> most(vertex_count, 1);
  std::vector<double> objective(vertex_count, 1);
  for (Vertex v = 0; v < costs.size(); ++v) {
    if (costs[v] == kMustStay) {
      choices_[v] = Choice::kKept;
      most[v] = 0;
    } else {
      objective[v] = static_cast<double>(costs[v]) / cost_per_unit_;
    }
  }
  const PivotCounter counter(*this);
  call_or_abandon(simplex_, [&] {
    simplex_->setLogLevel(0);
    simplex_->loadProblem(static_cast<int>(vertex_count), 0, starts.data(), nullptr, nullptr,
                          values_.data(), most.data(), objective.data(), nullptr, nullptr);
    simplex_->scaling(0);
    // Clp calls LAPACK only for the dense part of a basis.
    if (lapack_is_tuned()) simplex_->factorization()->setDenseThreshold(0);
    simplex_->passInEventHandler(&counter);
  });
}

Relaxation::~Relaxation() = default;

void Relaxation::add(std::vector<Inequality> rows) {
  std::vector<CoinBigIndex> starts = {0};
  std::vector<int> columns;
  std::vector<double> factors;
  std::vector<double> least;
  for (Inequality& row : rows) {
    for (const auto [v, factor] : row.terms) {
      columns.push_back(static_cast<int>(v));
      factors.push_back(factor);
    }
    starts.push_back(static_cast<CoinBigIndex>(columns.size()));
    least.push_back(static_cast<double>(row.least));
    rows_.push_back(std::move(row));
  }
  const std::vector<double> most(rows.size(), COIN_DBL_MAX);
  call_or_abandon(simplex_, [&] {
    simplex_->addRows(static_cast<int>(rows.size()), least.data(), most.data(), starts.data(),
                      columns.data(), factors.data());
  });
  states_.resize(rows_.size());
  term_count_ += columns.size();
  charge(budget_, term_count_);
}

bool Relaxation::recall_violated_rows() {
  constexpr double kViolated = -0.02;
  std::vector<Inequality> violated;
  std::size_t terms = 0;
  for (Inequality& row : dropped_) {
    terms += 4 + row.terms.size();
    if (row.slack(values_) < kViolated) violated.push_back(std::exchange(row, {}));
  }
  charge(budget_, terms / 16);
  if (violated.empty()) return false;
  std::erase_if(dropped_, [](const Inequality& row) { return row.terms.empty(); });
  add(std::move(violated));
  return true;
}

/// `goes` is asked once of each row, by its index, and may move the row away if it says yes.
template <typename Goes>
void Relaxation::erase_rows(Goes goes) {
  std::vector<int> erased;
  std::size_t staying = 0;
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    if (const std::size_t terms = rows_[row].terms.size(); goes(row)) {
      erased.push_back(static_cast<int>(row));
      term_count_ -= terms;
    } else {
      std::swap(rows_[staying], rows_[row]);
      states_[staying++] = states_[row];
    }
  }
  if (erased.empty()) return;
  rows_.resize(staying);
  states_.resize(staying);
  call_or_abandon(simplex_,
                  [&] { simplex_->deleteRows(static_cast<int>(erased.size()), erased.data()); });
}

std::vector<Row> Relaxation::drop_idle_rows(std::uint32_t solves) {
  std::vector<Row> gone;
  erase_rows([&](std::size_t row) {
    if (states_[row].idle_solves < solves || states_[row].supposition > 0) return false;
    dropped_.push_back(std::move(rows_[row]));
    if (dropped_.size() > kRememberedRows) {
      gone.push_back(dropped_.front().row);
      dropped_.pop_front();
    }
    return true;
  });
  return gone;
}

void Relaxation::suppose(Inequality row) {
  add({std::move(row)});
  states_.back().supposition = ++supposition_count_;
}

void Relaxation::keep_suppositions(std::uint32_t count) {
  if (std::exchange(supposition_count_, count) == count) return;
  erase_rows([&](std::size_t row) { return states_[row].supposition > count; });
}

void Relaxation::choose(Vertex v, Choice choice) {
  choices_[v] = choice;
  simplex_->setColumnBounds(static_cast<int>(v), choice == Choice::kTaken ? 1 : 0,
                            choice == Choice::kKept ? 0 : 1);
}

const Inequality* Relaxation::infeasible_row() const {
  const auto found = std::ranges::find_if(rows_, [&](const Inequality& row) {
    std::int64_t most = 0;
    for (const auto [v, factor] : row.terms) {
      if (factor > 0 ? choices_[v] != Choice::kKept : choices_[v] == Choice::kTaken) most += factor;
    }
    return most < row.least;
  });
  return found != rows_.end() ? &*found : nullptr;
}

void Relaxation::pivot(double objective_limit, int most_pivots) {
  if (!charge(budget_, 2000 + 2 * term_count_ + 10 * (rows_.size() + choices_.size()))) return;
  if (rows_.empty()) return;
  simplex_->setDualObjectiveLimit(objective_limit / cost_per_unit_);
  simplex_->setMaximumIterations(most_pivots);
  simplex_->setPerturbation(50);
  call_or_abandon(simplex_, [&] { simplex_->dual(); });
}

std::vector<double> Relaxation::multipliers() const {
  std::vector<double> result(simplex_->dualRowSolution(),
                             simplex_->dualRowSolution() + rows_.size());
  for (double& multiplier : result) multiplier *= cost_per_unit_;
  return result;
}

DualBound Relaxation::bound() const { return {rows_, multipliers(), choices_, costs_, scale_}; }

DualBound Relaxation::solve(std::size_t enough, const Turn& turn) {
  turn_ = &turn;
  pivot(objective_for(enough), kAnyPivots);
  DualBound result = bound();
  if (result.size() < enough && !simplex_->isProvenOptimal() && !turn.is_over()) {
    pivot(kNoLimit, kAnyPivots);
    result = bound();
  }
  turn_ = nullptr;
  for (Vertex v = 0; v < values_.size(); ++v) {
    const double value = simplex_->primalColumnSolution()[v];
    values_[v] = choices_[v] == Choice::kFree && value > 0 ? std::min(value, 1.0) : 0;
    if (choices_[v] == Choice::kTaken) values_[v] = 1;
  }
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    const bool is_idle = simplex_->getRowStatus(static_cast<int>(row)) == ClpSimplex::basic &&
                         rows_[row].slack(values_) > -1e-6;
    states_[row].idle_solves = is_idle ? states_[row].idle_solves + 1 : 0;
  }
  return result;
}

template <typename Change, typename Undo>
double Relaxation::probe_with(Change change, Undo undo, std::size_t enough) {
  // Fewer give estimates that make the tree several times larger.
  constexpr int kProbePivots = 300;
  const std::span status(simplex_->statusArray(), rows_.size() + choices_.size());
  const std::vector<unsigned char> basis(status.begin(), status.end());
  change();
  pivot(objective_for(enough), kProbePivots);
  const double objective = bound().fractional();
  undo();
  call_or_abandon(simplex_, [&] { simplex_->copyinStatus(basis.data()); });
  return objective;
}

double Relaxation::probe(Vertex v, Choice choice, std::size_t enough) {
  return probe_with([&] { choose(v, choice); }, [&] { choose(v, Choice::kFree); }, enough);
}

double Relaxation::probe(Inequality row, std::size_t enough) {
  return probe_with([&] { suppose(std::move(row)); },
                    [&] { keep_suppositions(supposition_count_ - 1); }, enough);
}

}  // namespace fvslab::proofs
