#include "analysis/charts/charts.hpp"

#include "analysis/charts/chart_files.hpp"
#include "analysis/charts/short_names.hpp"
#include "analysis/ranking/scores.hpp"
#include "tests/helpers/program.hpp"

namespace fvslab {
namespace {

constexpr std::string_view kIdleAndExact = R"({"instances": ["torus/2", "torus/4"], "runs": 2,
    "reference": "exact", "limits": {"cpu_seconds": 9}, "solvers": [
    {"solver": "russo-bb", "label": "idle", "limits": {"work": 1}}, {"solver": "russo-bb", "label": "exact"},
    {"label": "silent", "command": ["echo", "1\n2\n3\n4"]}]})";

Chart chart_named(const Lab& lab, std::string_view name) {
  const Study results{Results(lab.out())};
  for (const Chart& chart :
       whole_set_charts(results, {results.experiment(), score_view(results.evidence)})) {
    if (chart.name == name) return chart;
  }
  throw std::out_of_range("no such chart");
}

std::vector<Point> drawn(const Chart& chart, std::size_t pen, Shape::Mark mark = Shape::kLine) {
  for (const Shape& shape : chart.shapes) {
    if (shape.pen == pen && shape.mark == mark) return shape.points;
  }
  return {};
}

TEST(Charts, EndAtTheFinalSizesAndDrawOnlyWhatWasObserved) {
  const Lab lab;
  lab.run(kIdleAndExact);
  // The first row of a torus is no feedback set, so "silent" fails on the larger one.
  ASSERT_THAT(lab.runs("size"),
              ElementsAre("4", "4", "2", "2", "4", "4", "16", "16", "4", "4", "", ""));
  const Chart gaps = chart_named(lab, "gap-over-time");
  const Chart shares = chart_named(lab, "runtime-distribution");
  for (std::size_t pen = 0; pen < 3; ++pen) {
    EXPECT_NEAR(drawn(gaps, pen).back().y, pen == 1 ? 0 : (100 + 300) / 2, 1e-9) << pen;
    EXPECT_NEAR(drawn(shares, pen).back().y, pen == 1 ? 1 : 0, 1e-9) << pen;
  }
  EXPECT_EQ(drawn(gaps, 2).size(), 1);
  EXPECT_EQ(drawn(shares, 2).size(), 1);
  EXPECT_THAT(gaps.small_print(), HasSubstr("With no {progress} from silent"));

  const std::vector<Point> points = drawn(chart_named(lab, "scatter-idle"), 0, Shape::kPoints);
  ASSERT_EQ(points.size(), 2);
  EXPECT_EQ(points[1].x, 300);
  EXPECT_EQ(points[1].y, 0);
}

TEST(Charts, CountATargetFromWhenItWasReachedHoweverSlowAnotherGraphIs) {
  const Lab lab;
  lab.write("quick.gr", "1 1 0\n1\n");
  lab.write("slow.gr", "2 1 0\n1\n\n");
  lab.run(R"({"instances": ["quick.gr", "slow.gr"], "runs": 1, "solvers": [{"command": ["sh", "-c",
      "read n rest; [ $n = 1 ] || seq 3000000 >/dev/null; echo 1"]}]})");
  const std::vector<Point> curve = drawn(chart_named(lab, "runtime-distribution"), 0);
  const double quickest =
      std::min(std::stod(lab.runs("cpu_seconds")[0]), std::stod(lab.runs("cpu_seconds")[1]));
  EXPECT_EQ(curve.at(0).y, 0);
  EXPECT_NEAR(curve.at(0).x, quickest, 1e-6);
  EXPECT_NEAR(curve.back().y, 1, 1e-9);
}

TEST(Charts, HoldABestSizeUntilTheNext) {
  Chart chart;
  chart.draw_curves({{"a", 0, {{1, 9}, {2, 9}, {3, 5}, {4, 5}}}});
  std::vector<double> path;
  for (const Point& point : drawn(chart, 0)) path.insert(path.end(), {point.x, point.y});
  EXPECT_THAT(path, ElementsAre(1, 9, 3, 9, 3, 5, 4, 5));
}

TEST(Charts, HaveAFewDistinctTicksOnAnyAxis) {
  for (const Axis::Scale scale : {Axis::kLinear, Axis::kLog, Axis::kSymlog}) {
    for (const auto& [low, high] : {std::pair(1e-6, 900.0),
                                    {1, 1.001},
                                    {3, 3},
                                    {0.02, 0.4},
                                    {875000, 875713},
                                    {3e12, 3e12 + 5000},
                                    {1, 12}}) {
      Axis axis{"", scale};
      axis.cover(low, high);
      std::set<std::string> texts;
      for (const Tick& tick : axis.ticks) texts.insert(tick.text);
      EXPECT_TRUE(axis.min < low && high < axis.max) << low << ' ' << high;
      EXPECT_THAT(texts.size(), AllOf(axis.ticks.size(), testing::Ge(2), testing::Le(8)))
          << low << ' ' << high;
    }
  }
}

TEST(ChartFiles, SayThatTheProtocolWasCutAndNeverGoStale) {
  NEED_ALL_TOOLS();
  const Lab lab;
  lab.run(kIdleAndExact, {"--runs", "1", "--only", "exact"});
  ASSERT_EQ(run_fvslab({"report", lab.out(), "--charts"}).status, 0);
  const std::string stem = lab.out() / "charts/gap-over-time";
  EXPECT_THAT(read_bytes(stem + ".pdf"), testing::StartsWith("%PDF"));
  for (const Path& file : {Path(stem + ".svg"), Path(stem + ".tex"), lab.out() / "method.tex",
                           lab.out() / "tables/bare/comparison.tex"})
    EXPECT_THAT(read_text(file), HasSubstr("cut:")) << file;

  const Path own = lab.write("out/charts/own.pdf", "");
  run_fvslab({"report", lab.out()});
  EXPECT_TRUE(exists(Path(stem + ".svg")));
  EXPECT_THAT(lab.run(kIdleAndExact).err, HasSubstr("out of date"));
  EXPECT_FALSE(exists(Path(stem + ".svg")));
  EXPECT_TRUE(exists(own));
}

TEST(ChartFiles, KeepLabelsAsTextAndNameAMissingGnuplot) {
  NEED_ALL_TOOLS();
  const Lab lab;
  lab.run(
      R"({"instances": ["torus/3"], "solvers": [{"solver": "russo-bb", "label": "`echo a` \"b' <c>_%s"}]})");
  ASSERT_EQ(run_fvslab({"report", lab.out(), "--charts"}).status, 0);
  EXPECT_THAT(read_text(lab.out() / "charts/gap-over-time.svg"),
              HasSubstr("`echo a` \"b' &lt;c>_%s"));
  const Finished without = Process({"env", "PATH=" + lab.path().string(), FVSLAB_PROGRAM, "report",
                                    lab.out(), "--charts"})
                               .wait();
  EXPECT_EQ(without.status, 2);
  EXPECT_THAT(without.err, HasSubstr("gnuplot-nox"));
}

TEST(ShortNames, KeepWhatTellsLabelsApart) {
  EXPECT_THAT(short_names({"sa t0=0.2 max_mv_per_vertex=5 acceptance=metropolis",
                           "sa t0=0.4 max_mv_per_vertex=5 acceptance=metropolis", "mine"},
                          28),
              ElementsAre("sa t0=0.2 ...", "sa t0=0.4 ...", "mine"));
  EXPECT_THAT(short_names({"sa t0=0.2 max_mv_per_vertex=5 acceptance=metropolis",
                           "sa t0=0.4 max_mv_per_vertex=2 acceptance=always"},
                          40),
              ElementsAre("sa t0=0.2 max_mv_.=5 accepta.=metropolis",
                          "sa t0=0.4 max_mv_pe.=2 acceptance=always"));
}

TEST(ShortNames, DifferAndFitWhereverTheNamesDiffer) {
  for (const std::string letter : {"x", "é", " ", "="}) {
    std::vector<std::string> names(60);
    for (std::size_t i = 0; i < names.size(); ++i) {
      for (std::size_t place = 0; place < 60; ++place) names[i] += place == i ? "y" : letter;
    }
    const std::vector<std::string> shown = short_names(names, kLongestInAPlot);
    EXPECT_EQ(std::set(shown.begin(), shown.end()).size(), names.size()) << letter;
    for (const std::string& name : shown) EXPECT_LE(width_of(name), kLongestInAPlot) << name;
  }
}

TEST(ChartFiles, DrawAnyLabelOnAShortAxisInEveryFormat) {
  NEED_ALL_TOOLS();
  const std::vector<std::string> labels = {"run#123", "T<0.5",  "a&#x41;b", "&#xzz", "a]]>b",
                                           "\\101",   "5%d %s", "\\U+221E", "@x $1", "a\\",
                                           "x^{2_",   "1...9",  "a,b",      "α→β"};
  std::vector<Chart> charts;
  std::string document = R"(\documentclass{article}\usepackage{pgfplots}\begin{document})";
  for (const Axis::Scale scale : {Axis::kLinear, Axis::kLog, Axis::kSymlog}) {
    Chart& chart = charts.emplace_back();
    chart.name = "short" + std::to_string(charts.size());
    chart.x.list(labels);
    chart.x.title = "\uFFFF";
    chart.y.scale = scale;
    chart.y.cover(20'000'000, 20'000'001);
    chart.shapes = {{.points = {{0, 20'000'001}, {1, 20'000'000}}}};
    document += "\\input{" + chart.name + "}\\par";
  }
  const Lab lab;
  write_charts(charts, lab.path());
  lab.write("paper.tex", document + "\\end{document}");
  EXPECT_EQ(Process({"env", "-C", lab.path(), "pdflatex", "-halt-on-error", "-draftmode", "paper"})
                .wait()
                .status,
            0);
  const Finished svg = Process({"python3", "-c",
                                "import sys, xml.etree.ElementTree as T; "
                                "print(*T.parse(sys.argv[1]).getroot().itertext(), sep='|')",
                                lab.path() / "short1.svg"})
                           .wait();
  for (const std::string& label : labels) EXPECT_THAT(svg.out, HasSubstr('|' + label + '|'));
  EXPECT_THAT(svg.out, HasSubstr("|20000001|"));
  EXPECT_THAT(read_text(lab / "short1.tex"), HasSubstr("\\ensuremath{\\alpha}"));
}

TEST(Charts, OfATuningHaveEverySettingAndOneLeader) {
  const Lab lab;
  run_fvslab({"tune", "--out", lab.out(), lab.write("t.json", R"({"instances": ["gnm/40-200-1"],
      "solvers": [{"solver": "sa-fvsp", "sweep": {"acceptance": ["always", "metropolis"]}}],
      "limits": {"work": 3000}, "tune": {"runs": 60, "test_instances": ["gnm/40-200-2"]}})")});
  const Study results{Results(lab.out())};
  const View history = tuning_view(results, lab.out());
  ASSERT_EQ(history.rows.size(), 2);
  for (const Json& row : history.rows)
    EXPECT_EQ(row["leader"], row["param_acceptance"] == "metropolis");
  const Chart chart = tuning_charts(history).at(0);
  EXPECT_LT(drawn(chart, 0, Shape::kPoints).at(0).y, drawn(chart, 1, Shape::kPoints).at(0).y);
}

}  // namespace
}  // namespace fvslab
