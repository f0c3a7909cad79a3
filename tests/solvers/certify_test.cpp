#include <csignal>
#include <numeric>
#include <set>
#include <sstream>

#include "checker/check.hpp"
#include "datasets/catalogue/catalogue.hpp"
#include "datasets/formats/archive.hpp"
#include "datasets/formats/graph_writers.hpp"
#include "library/fvslab.hpp"
#include "solvers/exact/part_certificates.hpp"
#include "solvers/proofs/proof.hpp"
#include "tests/helpers/program.hpp"
#include "tests/reference/brute_force.hpp"
#include "tests/solvers/proof_trials.hpp"

namespace fvslab {
namespace {

std::size_t bound_that_checks(const Digraph& graph, const std::string& certificate) {
  std::istringstream graph_file(graph_text({.graph = graph}, "pace", {}));
  std::istringstream steps(certificate);
  return static_cast<std::size_t>(checker::check(graph_file, steps));
}

/// The bound that a run reports, once the checker has derived the same.
Result certified_run(const Digraph& graph, Options options = {}) {
  std::ostringstream certificate;
  options.solver = "exact";
  options.time_limit.reset();
  options.certificate = &certificate;
  Result result = solve(graph, options);
  EXPECT_EQ(bound_that_checks(graph, certificate.str()), result.lower_bound);
  return result;
}

/// One method, with no reductions and no solution to start from, in turns that end anywhere.
struct LoneMethod {
  proofs::Methods methods;
  std::set<std::string> words{};  ///< Of all its certificates.
  std::string last{};

  /// Returns the bound that the checker derives, which the method must have claimed too.
  std::size_t certify(const Digraph& graph, Random& random, std::uint64_t work_limit) {
    std::ostringstream text;
    certificates::Writer writer(text);
    exact::PartCertificates parts(writer);
    std::vector<Vertex> all(graph.vertex_count());
    std::iota(all.begin(), all.end(), 0);
    Budget budget(work_limit);
    proofs::Proof proof(graph, random.bits(), budget, methods, &parts.add(all));
    for (std::uint64_t work = 1 + random.below(5000U); proof.gap() > 0 && !budget.exhausted();
         work += 1 + work / 2) {
      proof.advance(work);
    }
    parts.write_all();
    writer.finish();
    last = text.str();
    std::istringstream lines(last);
    for (std::string line; std::getline(lines, line);) words.insert(line.substr(0, line.find(' ')));
    const std::size_t bound = bound_that_checks(graph, last);
    EXPECT_EQ(bound, proof.best().lower_bound());
    return bound;
  }
};

std::array<LoneMethod, 3> lone_methods() {
  return {{{{.sat = false, .branch = false}},
           {{.lp = false, .branch = false}},
           {{.lp = false, .sat = false}}}};
}

TEST(Certify, EachMethodAloneCertifiesTheOptimumOfBruteForce) {
  Random random(1);
  auto methods = lone_methods();
  for (int trial = 0; trial < trial_count(1000); ++trial) {
    const Digraph graph = loop_free(small_graph(random, 14));
    const std::size_t optimum = reference::optimum(graph);
    for (LoneMethod& method : methods) {
      ASSERT_EQ(method.certify(graph, random, Budget::kUnlimited), optimum) << trial;
      ASSERT_LE(method.certify(graph, random, 1 + random.below(20'000U)), optimum) << trial;
    }
  }
}

TEST(Certify, TheMethodsAgreeOnGraphsThatNeedAllTheirSteps) {
  Random random(2);
  auto methods = lone_methods();
  for (int trial = 0; trial < trial_count(40); ++trial) {
    const Digraph graph = loop_free(middle_graph(random));
    const std::size_t optimum = solve("exact", graph).solution.size();
    for (LoneMethod& method : methods) {
      ASSERT_EQ(method.certify(graph, random, Budget::kUnlimited), optimum) << trial;
      for (std::uint64_t work = 100 + random.below(400U); work < 1'000'000; work *= 5)
        ASSERT_LE(method.certify(graph, random, work), optimum) << trial;
    }
  }
  using testing::IsSupersetOf;
  EXPECT_THAT(methods[0].words, IsSupersetOf({"cycle", "clique", "sum", "fix", "branch", "next"}));
  EXPECT_THAT(methods[1].words, IsSupersetOf({"define", "clause", "sum", "bound"}));
  EXPECT_THAT(methods[2].words, IsSupersetOf({"keep", "cover", "branch", "next"}));
}

// While few two-way arcs are uncovered, cycles are sought too, and may be closed by such an arc.
TEST(Certify, ACycleWithAChordIsCertifiedToo) {
  Random random(4);
  LoneMethod lp = lone_methods().front();
  int weakened = 0;
  std::array<Vertex, 6> ring = {0, 1, 2, 3, 4, 5};
  for (int trial = 0; trial < 30; ++trial) {
    random.shuffle(ring);
    std::vector<Arc> arcs = {{ring[0], ring[3]}, {ring[3], ring[0]}};
    for (std::size_t i = 0; i < ring.size(); ++i) arcs.push_back({ring[i], ring[(i + 1) % 6]});
    // A pentagon, so that a packing is not enough.
    for (Vertex v = 0; v < 5; ++v)
      arcs.insert(arcs.end(), {{6 + v, 6 + (v + 1) % 5}, {6 + (v + 1) % 5, 6 + v}});
    EXPECT_EQ(lp.certify(Digraph(200, arcs), random, Budget::kUnlimited), 4) << trial;
    weakened += testing::Value(lp.last, testing::ContainsRegex("sum [0-9]+ 1 1 ")) ? 1 : 0;
  }
  EXPECT_GT(weakened, 0);
}

TEST(Certify, TheSolverCertifiesTheOptimumOfBruteForceOrLessIfItIsStopped) {
  EXPECT_EQ(certified_run(Digraph()).lower_bound, 0);
  Random random(3);
  for (int trial = 0; trial < trial_count(2000); ++trial) {
    const Digraph graph = small_graph(random, 14);
    const std::size_t optimum = reference::optimum(graph);
    const Result whole = certified_run(graph, {.params = {{"search_share", trial % 2 * 0.25}}});
    ASSERT_EQ(whole.stop, StopReason::kOptimal) << trial;
    ASSERT_EQ(whole.lower_bound, optimum) << trial;
    const std::uint64_t work = 1 + random.below(whole.budget.work + 1);
    ASSERT_LE(certified_run(graph, {.work_limit = work}).lower_bound, optimum) << trial;
  }
}

TEST(Certify, SeveralComponentsAreCertifiedWhereverARunIsStopped) {
  const Digraph graph = graph_of_three_hard_components();
  const std::size_t optimum = solve("exact", graph).solution.size();
  for (const char* method : {"all", "lp", "sat"}) {
    std::set<std::size_t> bounds;
    Result result;
    result.stop = StopReason::kWorkLimit;
    for (std::uint64_t work = 100; result.stop != StopReason::kOptimal; work += work / 2) {
      result = certified_run(
          graph, {.work_limit = work, .params = {{"method", method}, {"search_share", 0.0}}});
      bounds.insert(result.lower_bound);
    }
    EXPECT_EQ(*bounds.rbegin(), optimum) << method;
    EXPECT_GT(bounds.size(), 3) << method;
  }
}

TEST(Certify, ThePardalosGraphsOfFiftyVerticesAndSomeOfAHundred) {
  std::vector<GraphSource> sources = find_graphs("pardalos/P50-*", "");
  for (const char* name : {"pardalos/P100-200", "pardalos/P100-300", "pardalos/P100-400"})
    sources.push_back(find_graphs(name, "").front());
  for (const GraphSource& source : sources)
    EXPECT_EQ(certified_run(load_graph(source).graph).lower_bound, best_known_size(source))
        << source.name;
}

TEST(Certify, TheEasierExactTrackGraphsHaveTheOptimaOfDager) {
  NEED_SHARED_FOLDER();
  const Path optima = shared / "published/dager-exact.csv";
  const Words names = csv_column(optima, "instance");
  const Words sizes = csv_column(optima, "optimum");
  int count = 0;
  for_each_file(
      shared / "instances/pace2022-exact.tar.gz", [&](const Path& name, const std::string& text) {
        const Digraph graph = parse_graph(text, name).graph;
#ifdef __SANITIZE_ADDRESS__  // Too slow for the large ones.
        if (graph.arc_count() > 5000) return;
#endif
        const auto row = std::ranges::find(names, name.filename().string()) - names.begin();
        EXPECT_EQ(certified_run(graph).lower_bound, std::stoul(sizes.at(row))) << name;
        ++count;
      });
  EXPECT_GT(count, 5);
}

/// The bound in the summary of `solve`.
std::size_t bound_on_stderr(const Finished& run) {
  constexpr std::string_view kLabel = "; lower bound ";
  return std::stoul(run.err.substr(run.err.find(kLabel) + kLabel.size()));
}

Words certifying(const std::string& graph, const std::string& file, const Words& more = {}) {
  Words words = {"solve", graph, "--solver", "exact", "--certificate", file};
  words.insert(words.end(), more.begin(), more.end());
  return words;
}

TEST(CertifyCommand, ItsAdviceChecksAGraphOfAnyFormat) {
  const TempFolder folder;
  const std::string programs = Path(FVSLAB_PROGRAM).parent_path();
  for (const auto& [name, text, options] :
       {std::tuple("a b.gr", "3 4 0\n2\n1 3\n3\n", Words()),
        {"it's.csv", "w,to,from\n7,b,a\n7,a,b\n8,c,c\n", Words{"--columns", "from,to"}}}) {
    const Finished run = run_fvslab(certifying(folder.write(name, text), folder / "$x", options));
    ASSERT_EQ(run.status, 0) << run.err;
    EXPECT_EQ(run.err.find("names.txt") != std::string::npos, !options.empty());
    const std::string advice = run.err.substr(run.err.find("to check it: ") + 13);
    const Finished check = Process({"sh", "-c", R"(cd "$0" && PATH="$1" && eval "$2")",
                                    folder.path(), programs, advice.substr(0, advice.find('\n'))})
                               .wait();
    EXPECT_EQ(check.status, 0) << advice << check.err;
    EXPECT_THAT(check.out, HasSubstr("2"));
  }
}

TEST(CertifyCommand, RefusesBeforeItSearchesAndLeavesFilesAlone) {
  const TempFolder folder;
  const std::string graph = folder.write("g.gr", "1 1 0\n1\n");
  const std::string old = folder.write("old", "old");
  std::filesystem::create_symlink(graph, folder / "link");
  const std::string endless = "pardalos/P1000-30000";
  for (const auto& [words, cause] : std::vector<std::pair<Words, std::string>>{
           {{"solve", endless, "--certificate", old}, "flagship"},
           {certifying(endless, old, {"--reductions", "all"}), "reductions"},
           {certifying(graph, graph), "the graph's own file"},
           {certifying(graph, folder / "link"), "the graph's own file"},
           {certifying(endless, "-"), "the solution goes there"},
           {certifying(endless, ""), "the name of a file"},
           {certifying(endless, folder / "c.gz"), "plain text"},
           {certifying(endless, folder.path()), "it is a folder"},
           {certifying(endless, folder / "missing/c"), "cannot write"},
           {certifying(graph, "/dev/full"), "No space left"}}) {
    const Finished run = run_fvslab(words);
    EXPECT_EQ(run.status, 2) << cause;
    EXPECT_THAT(run.err, HasSubstr(cause));
  }
  {
    const ScopedVariable variable("TMPDIR", folder / "missing");
    EXPECT_THAT([] { certified_run(cycle_graph(3)); },
                testing::ThrowsMessage<std::system_error>(HasSubstr("TMPDIR")));
  }
  EXPECT_EQ(read_bytes(graph), "1 1 0\n1\n");
  EXPECT_EQ(read_bytes(old), "old");
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder.path()), {}), 3);
}

TEST(CertifyCommand, ASignalEndsItWithAWholeCertificate) {
  const TempFolder folder;
  const std::string name = "pardalos/P500-2000";
  Process process(fvslab_command(certifying(name, folder / "c")));
  ASSERT_TRUE(eventually([&] { return !std::filesystem::is_empty(folder.path()); }));
  const Finished run = process.stop_with(SIGTERM);
  ASSERT_EQ(run.status, 0) << run.err;
  EXPECT_THAT(run.err, HasSubstr("stop: interrupted"));
  const std::size_t bound = bound_that_checks(load_graph(name).graph, read_bytes(folder / "c"));
  EXPECT_TRUE(bound == 0 || bound == bound_on_stderr(run));
}

TEST(CertifyCommand, CertifiesWhatItHadWhenMemoryRunsOut) {
#ifdef __SANITIZE_ADDRESS__
  GTEST_SKIP() << "AddressSanitizer cannot run under a memory limit";
#endif
  const TempFolder folder;
  const std::string name = "dense/8000-200000-1";
  Words words = fvslab_command(certifying(name, folder / "c", {"--param", "search_share=0"}));
  words.insert(words.begin(), {"prlimit", "--data=32000000"});
  const Finished run = Process(words).wait();
  ASSERT_EQ(run.status, 0) << run.err;
  EXPECT_THAT(run.err, HasSubstr("stop: completed"));
  EXPECT_EQ(bound_that_checks(load_graph(name).graph, read_bytes(folder / "c")),
            bound_on_stderr(run));
}

}  // namespace
}  // namespace fvslab
