// Each doubt against each kind of conclusion, on either side. The records are written by hand, and
// the commands that users run draw the conclusions.

#include <nlohmann/json.hpp>

#include "harness/config/config.hpp"
#include "records/doubts.hpp"
#include "records/journal.hpp"
#include "tests/helpers/program.hpp"

namespace fvslab {
namespace {

/// Two outside programs, of which `a` is clearly smaller and faster than `b`, and a paper between.
struct Staged {
  Staged() {
    plan.name = "staged";
    plan.runs = 8;
    for (int i = 0; i < 8; ++i) {
      const std::string name = "g" + std::to_string(i);
      plan.instances.push_back(
          {.name = name, .vertices = 999, .sha256 = name, .target = 125, .shape = name});
    }
    for (const char* label : {"a", "b"}) {
      plan.entries.push_back({.label = label,
                              .params = {{"p", label}},
                              .limits = {.cpu_seconds = 1},
                              .command = {"true", "{seed}"},
                              .sweep = "s",
                              .swept = {"p"}});
    }
  }

  Experiment plan;
  std::size_t side = 0;                                        ///< The entry that has the doubt.
  std::function<void(RunRecord&)> change = [](RunRecord&) {};  ///< For each of its runs.
  std::function<void(RunRecord&)> first_attempt;               ///< For a record that is replaced.
  bool has_noise = true;
  Lab lab;

  Entry& entry() { return plan.entries[side]; }
};

class Conclusions {
 public:
  Conclusions(Staged& staged, std::string doubt)
      : lab_(staged.lab), doubt_(std::move(doubt)), label_(staged.entry().label) {
    write_config(staged.plan);
    write_records(staged);
    run_fvslab({"report", lab_.out()});
  }

  /// A letter for each kind. S: the doubt stops the yes, and is named. T: it travels with the yes.
  /// R: the comparison is refused. Y: it does not bear on this yes. Any other letter is a fault.
  std::string letters() const {
    std::string all = from_tables(lab_.out());
    create_folder(lab_ / "alone");
    copy(lab_.out() / "summary.csv", lab_ / "alone");
    for (const Path& folder : {lab_.out(), lab_ / "alone"}) {
      run_fvslab({"judge", lab_ / "config.json", folder});
      const std::string again = from_tables(folder);
      all += again == all.substr(0, 3) ? '=' : '!';
    }
    all += from_ranking("scores") + from_ranking("sweeps");
    run_fvslab({"baseline", lab_.out(), "--out", lab_ / "baseline.json"});
    const std::string paper = "published:" + (lab_ / "paper.json").string();
    all += from_gate(
        {lab_ / "baseline.json", lab_ / "baseline.json", "--base-label", "b", "--new-label", "a"},
        "improvement");
    all += from_gate({paper, lab_.out(), "--new-label", label_},
                     label_ == "a" ? "improvement" : "regression");
    // `tune` names a winner by this comparison of its test.
    return all + from_gate({lab_.out(), "--base-label", "b", "--new-label", "a"}, "improvement");
  }

 private:
  char letter(bool is_yes, const std::string& doubts) const {
    const bool is_named = (' ' + doubts + ' ').find(' ' + doubt_ + ' ') != std::string::npos;
    if (is_yes) return is_named ? 'T' : 'Y';
    return is_named ? 'S' : 'n';
  }

  /// The verdict on the label's mean, the claim on sizes, and the claim on times.
  std::string from_tables(const Path& folder) const {
    const std::size_t row = label_ == "a" ? 0 : 8;
    const auto cell = [&](const char* file, const char* column, std::size_t index) {
      return csv_column(folder / "tables" / file, column).at(index);
    };
    std::string all = {letter(cell("t.csv", "X verdict", row) == (row == 0 ? "better" : "worse"),
                              cell("t.csv", "X doubts", row))};
    for (const std::size_t claim : {0, 1})
      all += letter(cell("claims.csv", "verdict", claim) == "holds",
                    cell("claims.csv", "doubts", claim));
    return all;
  }

  std::string from_ranking(const std::string& name) const {
    const Path stem = lab_.out() / "tables" / name;
    const bool is_yes = read_text(stem.string() + ".md").find("shown to beat") != std::string::npos;
    const Json rows = Json::parse(read_text(stem.string() + ".json"));
    // A label with unsolved runs has no score.
    return {rows.size() == 1 ? 'S' : letter(is_yes, rows[1]["doubts"])};
  }

  char from_gate(Words words, std::string_view yes) const {
    words.insert(words.begin(), {"compare", "--format", "json"});
    const Finished gate = run_fvslab(words);
    if (gate.status == 2) return gate.err.find("limits differ") == std::string::npos ? 'e' : 'R';
    const Json label = Json::parse(gate.out)["labels"][0];
    return letter(label["finding"] == yes, label["doubt_kinds"]);
  }

  void write_config(Experiment& plan) const {
    std::string figures = "instance,algorithm,avg\n";
    Json config = Json::parse(R"({"limits": {"cpu_seconds": 1}, "target": 125,
      "tables": [{"id": "t", "published": "paper.json", "readings": [
        {"name": "a", "columns": {"X": "a"}}, {"name": "b", "columns": {"X": "b"}}]}],
      "claims": [{"text": "smaller", "place": "p", "label": "a", "than": "b"},
                 {"text": "faster", "place": "p", "label": "a", "than": "b", "measure": "time"}]})");
    for (const Instance& instance : plan.instances) {
      figures += instance.name + ",X,110.0\n";
      config["instances"].push_back(lab_.write(instance.name, "1 0 0\n\n").filename());
    }
    for (const Entry& entry : plan.entries)
      config["solvers"].push_back({{"label", entry.label}, {"command", entry.command}});
    lab_.write("paper.csv", figures);
    lab_.write("paper.json", R"({"title": "T", "citation": "C", "figures": "paper.csv",
        "protocol": {"runs": 20, "cpu_seconds": 1},
        "layout": {"heading": ["instance"], "algorithms": ["X"], "statistics": ["avg"]}})");
    const Experiment read = read_config(lab_.write("config.json", to_text(config))).experiment;
    plan.tables = read.tables;
    plan.claims = read.claims;
  }

  void write_records(const Staged& staged) const {
    create_folder(lab_.out());
    write_experiment(staged.plan, lab_.out());
    JournalWriter journal(lab_.out(), {.cpu_model = "CPU"});
    Random random(1);
    for (std::size_t position = 0; position < staged.plan.run_count(); ++position) {
      const RunId id = run_at(staged.plan, position);
      const std::uint64_t size = 100 + 20 * id.entry + (staged.has_noise ? random.below(2U) : 0);
      const double seconds = (id.entry == 0 ? 0.1 : 0.6) + random.uniform() / 100;
      RunRecord record{.key = run_key(staged.plan, id),
                       .instance = staged.plan.instances[id.instance].name,
                       .label = staged.plan.entries[id.entry].label,
                       .run = id.run,
                       .seed = run_seed(staged.plan.seed, id.run),
                       .stop = Stop::kTarget,
                       .size = size,
                       .cpu_seconds = seconds,
                       .trace = {{seconds, 0, size}},
                       .has_progress = true};
      if (id.entry == staged.side && staged.first_attempt) {
        RunRecord attempt = record;
        staged.first_attempt(attempt);
        make_consistent(attempt);
        journal.append(attempt);
      }
      if (id.entry == staged.side) staged.change(record);
      make_consistent(record);
      journal.append(record);
    }
  }

  const Lab& lab_;
  std::string doubt_;
  std::string label_;
};

struct Line {
  const char* doubt;
  void (*stage)(Staged&);
  // The verdict, a claim on sizes, a claim on times; whether `judge` agrees from the journal and
  // from the summary; scores, sweeps, the gate on baselines, the gate against a paper, tuning.
  const char* on_the_leader;
  const char* on_the_rival;
};

void crash(RunRecord& run) {
  run.size.reset();
  run.stop = Stop::kCrashed;
  run.outcome = Outcome::kCrashed;
}

const Line kMatrix[] = {
    {"none", [](Staged&) {}, "YYY==YYYYY", "YYY==YYYYY"},
    {"cut", [](Staged& s) { s.plan.cuts = {"8 of 20 runs"}; }, "TTT==TTTTT", "TTT==TTTTT"},
    {"failed",
     [](Staged& s) {
       s.change = [](RunRecord& r) {
         if (r.run == 1 && r.instance == "g0") crash(r);
       };
     },
     "SSS==SSSSS", "SSS==SSTST"},

    {"unsolved",
     [](Staged& s) {
       s.change = [](RunRecord& r) {
         if (r.run > 1 || r.instance != "g0") return;
         r.size.reset();
         r.stop = Stop::kCpuLimit;
         r.outcome = Outcome::kUnsolved;
       };
     },
     "SSY==SSSSS", "SSY==SSSTS"},

    // What counts once?
    {"same_graph",
     [](Staged& s) {
       s.plan.runs = 4;
       for (Instance& instance : s.plan.instances) instance.shape = "one";
     },
     "TSS==SSSSS", "TSS==SSSTS"},
    {"seeds_alike",
     [](Staged& s) {
       s.plan.runs = 4;
       s.change = [](RunRecord& r) {
         r.size = *r.size + r.run - 1;
         r.cpu_seconds += 0.02 * r.run;
       };
     },
     "YSS==SSSSS", "YSS==SSSTS"},
    {"few_seeds", [](Staged& s) { s.plan.runs = 2; }, "YSS==SSSSS", "YSS==SSSTS"},
    {"no_seed",
     [](Staged& s) {
       s.has_noise = false;
       for (Instance& instance : s.plan.instances) instance.shape = "one";
       for (Entry& entry : s.plan.entries) entry.command = {"true", "{{seed}}"};
     },
     "TSY==SSSSS", "TSY==SSSTS"},

    // Was the contest fair?
    {"unlike_limits", [](Staged& s) { s.entry().limits.cpu_seconds = 2; }, "SSS==SSRRR",
     "TTT==TTRRR"},
    {"overran",
     [](Staged& s) { s.change = [](RunRecord& r) { r.cpu_seconds += r.run == 1 ? 1.5 : 0; }; },
     "SSS==SSSSS", "TTT==TTTTT"},
    {"lingered", [](Staged& s) { s.change = [](RunRecord& r) { r.cpu_after_signal = 0.1; }; },
     "TTT==TTTTT", "TTT==TTTTT"},
    {"unused_time",
     [](Staged& s) {
       s.change = [](RunRecord& r) {
         r.stop = Stop::kCompleted;
         r.trace[0].cpu_seconds = r.cpu_seconds /= 2;
       };
     },
     "TTT==TTTTT", "TTT==TTTTT"},
    {"lost_time", [](Staged& s) { s.change = [](RunRecord& r) { r.suspended = true; }; },
     "TTT==TTTTT", "SSS==SSSTS"},

    // Is it of this program?
    {"changed_files",
     [](Staged& s) {
       s.entry().files = {{s.lab.write("program", "new"), "old"}};
     },
     "TTT==TTSSS", "TTT==TTTTT"},
    {"missing_files",
     [](Staged& s) {
       s.entry().files = {{s.lab / "gone", "old"}};
     },
     "TTT==TTTTT", "TTT==TTTTT"},
    {"mixed_builds",
     [](Staged& s) { s.change = [](RunRecord& r) { r.solver_build = r.instance; }; }, "TTT==TTSSS",
     "TTT==TTTTT"},
    {"retried", [](Staged& s) { s.first_attempt = crash; }, "SSS==SSSSS", "TTT==TTTTT"},
    {"retried",
     [](Staged& s) {
       s.first_attempt = [](RunRecord& r) {
         crash(r);
         r.stop = Stop::kWallLimit;  // It hung.
       };
     },
     "SSS==SSSSS", "TTT==TTTTT"},
    // A crash of another build is no doubt about this one.
    {"retried",
     [](Staged& s) {
       s.first_attempt = [](RunRecord& r) {
         crash(r);
         r.solver_build = "old";
       };
     },
     "YYY==YYYYY", "YYY==YYYYY"},

    // Who says so?
    {"reported_time",
     [](Staged& s) {
       s.change = [](RunRecord& r) {
         r.trace[0].cpu_seconds = 0.001;
         r.cpu_seconds += 0.35 + (r.label == "a" ? 0.4 : 0);
       };
     },
     "YYS==YYYYY", "YYS==YYYYY"},
    {"answer_only",
     [](Staged& s) {
       s.change = [](RunRecord& r) {
         r.has_progress = false;
         r.stop = Stop::kCompleted;
       };
     },
     "YYT==YYYYY", "YYT==YYYYY"},
    {"untimed_hit",
     [](Staged& s) {
       s.change = [](RunRecord& r) {
         r.has_progress = false;
         r.stop = Stop::kCpuLimit;
       };
     },
     "YYT==YYYYY", "YYS==YYYYY"},
    {"wrong_progress",
     [](Staged& s) { s.change = [](RunRecord& r) { r.progress_fault = "it lied"; }; }, "TTT==TTTTT",
     "TTT==TTTTT"},
    {"reported_bound", [](Staged& s) { s.change = [](RunRecord& r) { r.lower_bound = 90; }; },
     "YYY==YYYYY", "YYY==YYYYY"},
    {"bad_certificate",
     [](Staged& s) { s.change = [](RunRecord& r) { r.certificate_fault = "it is cut"; }; },
     "TTT==TTTTT", "TTT==TTTTT"},
    // Against the paper, the gate's finding is then "wrong", in place of "regression".
    {"wrong_bound", [](Staged& s) { s.change = [](RunRecord& r) { r.lower_bound = 105; }; },
     "SSS==SSSSS", "TTT==TTTST"},
};

class DoubtMatrix : public testing::TestWithParam<std::size_t> {};

TEST_P(DoubtMatrix, HasTheRightLetterInEveryCell) {
  const Line& line = kMatrix[GetParam()];
  for (const std::size_t side : {0, 1}) {
    Staged staged;
    staged.side = side;
    line.stage(staged);
    EXPECT_EQ(Conclusions(staged, line.doubt).letters(),
              side == 0 ? line.on_the_leader : line.on_the_rival)
        << line.doubt << " on side " << side;
  }
}

INSTANTIATE_TEST_SUITE_P(Each, DoubtMatrix, testing::Range(std::size_t{0}, std::size(kMatrix)));

TEST(DoubtMatrixRows, CoverEveryKindThatOneFolderCanHold) {
  // These take two folders, a skipped instance or another build of fvslab. Each has its own test.
  const Words elsewhere = {"not_run", "same_runs", "unlike_cpus", "other_build"};
  const std::string manual = read_text(source_folder() / "docs/statistics.md");
  for (std::size_t kind = 0; kind < kDoubtKinds; ++kind) {
    const std::string name(rule_of(static_cast<DoubtKind>(kind)).name);
    EXPECT_NE(std::ranges::count(kMatrix, name, &Line::doubt) > 0,
              std::ranges::count(elsewhere, name) > 0)
        << name;
    EXPECT_NE(manual.find('`' + name + '`'), std::string::npos) << name;
  }
}

}  // namespace
}  // namespace fvslab
