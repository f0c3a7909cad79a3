// Each condition of each step, with a certificate that meets it and one that just misses it.

#include <map>

#include "checker/limits.hpp"
#include "datasets/formats/pace.hpp"
#include "tests/helpers/program.hpp"
#include "tests/reference/boldest_claim.hpp"

namespace fvslab {
namespace {

using reference::verdict_on;

/// "1>2 2=3" has an arc from 1 to 2, and arcs both ways between 2 and 3.
std::string sketched_graph(const std::string& sketch, Vertex vertex_count = 9) {
  std::vector<Arc> arcs;
  std::istringstream in(sketch);
  char link = 0;
  for (Vertex tail = 0, head = 0; in >> tail >> link >> head;) {
    arcs.push_back({tail - 1, head - 1});
    if (link == '=') arcs.push_back({head - 1, tail - 1});
  }
  return pace_text({vertex_count, arcs});
}

/// Semicolons end the lines.
std::string certificate_with(std::string steps) {
  std::ranges::replace(steps, ';', '\n');
  return "fvslab-certificate 1\n" + steps + '\n';
}

struct Attempt {
  std::string graph;
  std::string steps;
  std::string verdict;
};

void expect_verdicts(std::initializer_list<Attempt> attempts) {
  for (const auto& [graph, steps, verdict] : attempts) {
    EXPECT_THAT(verdict_on(sketched_graph(graph), certificate_with(steps)), HasSubstr(verdict))
        << graph << ": " << steps;
  }
}

/// The steps are those of a part of the vertices 1 to 6. A verdict that is a number is their bound.
void expect_part_verdicts(std::initializer_list<Attempt> attempts) {
  for (const auto& [graph, steps, verdict] : attempts) {
    const bool is_bound = verdict.size() == 1;
    expect_verdicts({{graph, "part 1 2 3 4 5 6;" + steps + ";done 99",
                      is_bound ? "the steps show only " + verdict + "," : verdict}});
  }
}

TEST(CheckerSteps, EraseAndPack) {
  expect_verdicts({
      {"1=2", "erase 1 2;end 0", "lower_bound 0"},
      {"1>2", "erase 2 1;end 0", "line 2: there is no such arc"},
      {"1>2", "erase 1 2;erase 1 2;end 0", "line 3: there is no such arc"},
      {"1=2", "erase 1 2;pack 1 2;end 1", "not a clique"},
      {"1=2 1=3 2=3", "pack 1 2 3;pack 4;end 2", "lower_bound 2"},
      {"1=2 1=3 2=3", "pack 1 2 3;end 3", "the steps show only 2, not 3"},
      {"1=2 1=3 2>3", "pack 1 2 3;end 2", "not a clique"},
      {"1=2 1=3 3>2", "pack 1 2 3;end 2", "not a clique"},
      {"1>1", "pack 1 1 1;end 2", "not a clique"},
      {"1=2", "pack;end 0", "not a clique"},
      {"1=2 1=3", "pack 1 2;pack 1 3;end 2", "removed by an earlier step"},
      {"1=2", "pack 1 10;end 1", "no such vertex"},
      {"1=2", "pack 1 -2;end 1", "no such vertex"},
      {"1=2", "erase 0 1;end 0", "no such vertex"},
  });
}

TEST(CheckerSteps, Take) {
  const std::string square = "1=2 2=3 3=4 4=1";
  expect_verdicts({
      {"1>1", "take 1;end 1", "lower_bound 1"},
      {"1>1", "take 1;take 1;end 2", "removed by an earlier step"},
      {"1=2", "take 1;end 1", "has no loop"},
      {"1=2 3>2 2>4 1=3", "take 1 2;end 1", "lower_bound 1"},
      {"1=2 3>2 2>4 1=4", "take 1 2;end 1", "lower_bound 1"},
      {"1=2 3>2 2>4 1>3 4>1", "take 1 2;end 1", "may still be on a cycle"},
      {"1=2 2>2", "take 1 2;end 1", "has a loop"},
      {"1>2", "take 1 2;end 1", "joined to no kept one"},
      {"1=2", "take 1 1;end 1", "joined to no kept one"},
      {"1=2 2=3 3=4", "take 1 2 3 4;end 1", "lower_bound 1"},
      {"1=2 2=3", "take 1 2 3;end 1", "must need no vertex"},
      {"1=2 2=3 2=5 3=4", "take 1 2 3 4;end 1", "may still be on a cycle"},
      // Vertex 4 has two kept partners, and can replace only one.
      {square, "take 1 2 3 4;end 1", "may still be on a cycle"},
      {square, "take 1 2 3 2;end 1", "may still be on a cycle"},
  });
}

TEST(CheckerSteps, Bypass) {
  const std::string cross = "2>1 3>1 1>4 1>5 ";
  expect_verdicts({
      {"1>2 2>3 3>1", "bypass 1;bypass 2;take 3;end 1", "lower_bound 1"},
      {"1>2 2>3", "bypass 2;pack 1 3;end 1", "not a clique"},
      {"1>2 2>3 3>1", "erase 1 2;bypass 1;bypass 2;take 3;end 1", "has no loop"},
      {"1>2 2>3 1=3", "erase 1 3;bypass 2;pack 1 3;end 1", "lower_bound 1"},
      {"1>1", "bypass 1;end 0", "has a loop"},
      {cross + "2=3", "bypass 1;end 0", "lower_bound 0"},
      {cross + "4=5", "bypass 1;end 0", "lower_bound 0"},
      {cross + "2>3 4>5", "bypass 1;end 0", "neither"},
      {cross + "2=4", "bypass 1 2 4 0 3 0 5;end 0", "lower_bound 0"},
      {cross + "2>4", "bypass 1 2 4 0 3 0 5;end 0", "not a clique"},
      {cross, "bypass 1 2 0 4 0 3 0 5;end 0", "too many, or miss"},
      {cross, "bypass 1 2 0 3 0 4;end 0", "too many, or miss"},
      {cross, "bypass 1 2 0 4 0 5;end 0", "too many, or miss"},
      {"1=2 3>1 1>4 3=4", "bypass 1 2 0 3 4;end 0", "lower_bound 0"},
      {"1=2 1=3", "bypass 1 2 0 3;end 0", "too many, or miss"},
      {"1=2 3>1 1>4", "bypass 1 2 0 3 0 4;end 0", "too many, or miss"},
  });
}

TEST(CheckerSteps, Fold) {
  expect_verdicts({
      {"1=2 1=3 2=4", "fold 1 2 3;pack 3 4;end 2", "lower_bound 2"},
      {"1=2 1=3 2=3", "fold 1 2 3;take 3;end 2", "lower_bound 2"},
      {"1=2 1=3 2>4", "fold 1 2 3;pack 3 4;end 2", "line 3: the vertices are not"},
      {"1=2 1=3 4>2", "fold 1 2 3;pack 3 4;end 2", "line 3: the vertices are not"},
      {"1>2 1=3", "fold 1 2 3;end 1", "not joined"},
      {"1>1", "fold 1 1;end 1", "not joined"},
      {"1=2 1>3", "fold 1 2 3;end 1", "no other partner"},
      {"1=2", "fold 1 2 2;end 1", "no other partner"},
      {"1=2 1>1", "fold 1 2 1;end 1", "no other partner"},
      {"1=2 1=3 1=4 3>4", "fold 1 2 3 4;end 1", "not a clique"},
      {"1=2 1=3", "fold 1 2;pack 1 3;end 2", "removed by an earlier step"},
      {"1=2 2=3", "fold 1 2;pack 2 3;end 2", "removed by an earlier step"},
  });
}

TEST(CheckerSteps, Parts) {
  const std::string proof = ";clique 1 1 2;bound 1 1 1;done 1;";
  expect_verdicts({
      {"3=4 7=9", "part 3 4" + proof + "part 9 7" + proof + "end 2", "lower_bound 2"},
      {"1=2", "part 3 4" + proof + "end 1", "not a clique"},
      {"1=2 2=3", "part 1 2" + proof + "part 2 3" + proof + "end 2", "removed by an earlier step"},
      {"1>1", "part 1 1;cover;done 2;end 2", "in the part twice"},
      {"1=2", "part 1 2" + proof + "part 3 4;bound 1 1 1;done 1;end 2", "no such row"},
      {"1=2", "part 1;cycle 1 1 2;done 1;end 1", "the part has no such vertex"},
      {"1=2", "part 1 2;done -1;end 0", "negative"},
      {"1=2", "part 1 2;pack 1 2;done 1;end 1", "a part has no such step"},
      {"1=2", "part 1 2;end 0", "a part has no such step"},
      {"1=2", "cycle 1 1 2;end 0", "no such step outside a part"},
      {"1=2", "part;done 0;end 0", "lower_bound 0"},
  });
}

TEST(CheckerSteps, RowsAndSums) {
  const std::string triangle = "1=2 2=3 3=1";
  const std::string sides = "cycle 1 1 2;cycle 2 2 3;cycle 3 3 1;";
  const std::string most = "2147483647";
  expect_part_verdicts({
      {"1>2 2>3 3>1", "cycle 1 1 2 3;bound 1 1 1", "1"},
      {"1>2 2>3 3>1", "cycle 1 3 2 1", "arc of the cycle is missing"},
      {"1>2 2>3", "cycle 1 1 2 3", "arc of the cycle is missing"},
      {"1=2", "cycle 1 1", "arc of the cycle is missing"},
      {"1=2", "cycle 1", "empty"},
      {"1=2", "cycle 1 1 2 1 2;bound 1 9 1", "0"},
      {"1=2", "cycle 2 1 2", "leaves a gap"},
      {"1=2", "cycle 0 1 2", "leaves a gap"},
      {"1=2", "cycle 1 1 2;clique 1 3;bound 1 1 1", "0"},
      {triangle, "clique 1 1 2 3;bound 1 1 1", "2"},
      {"1=2 2=3 3>1", "clique 1 1 2 3", "not a clique"},
      {"1>1", "clique 1 1 1 1", "not a clique"},
      {triangle, sides + "bound 2 1 1 1 2 1 3", "2"},
      {triangle, sides + "bound 1 1 1 1 2 1 3", "0"},
      {triangle, sides + "bound 0 1 1", "must be positive"},
      {triangle, sides + "bound 1 -1 1", "must be positive"},
      {triangle, sides + "bound 1 1 4", "no such row"},
      {triangle, sides + "bound 1 1", "a number is missing"},
      {triangle, sides + "sum 1 2 1 1 1 2 1 3;bound 1 1 1", "2"},
      {triangle, sides + "sum 4 2 1 1 1 2;bound 1 1 4", "1"},
      {triangle, sides + "sum 4 1 1 1 0 -1 2;bound 1 1 4", "0"},
      {triangle, sides + "sum 4 1 1 1 0 5 3;bound 5 1 4", "1"},
      {triangle, sides + "sum 4 1 -1 1", "must be positive"},
      {triangle, sides + "sum 4 -1 1 1", "must be positive"},
      {triangle, sides + "sum 4 1 1 1 0 1 7", "no such variable"},
      {"", "sum 1 2 0 -1 1;bound 1 1 1", "0"},
      // -3x >= -3, halved, is -x >= -1, which rules nothing out.
      {"1>1", "sum 1 2 0 -3 1;branch 1;bound 1 9 1;next;cycle 1 1;bound 1 9 1", "1"},
      {triangle, sides + "sum 4 1 " + most + " 1 1 1", "too large a number"},
      {triangle, sides + "sum 4 1 " + most + " 1;bound 1 " + most + " 4 " + most + " 4", "0"},
  });
}

TEST(CheckerSteps, DefinitionsAndClauses) {
  const std::string path = "cycle 1 1 2;cycle 2 2 3;";
  expect_part_verdicts({
      // Variable 7 says that 1 and 2 are both taken.
      {"", "define 7 1 2 2 1 2;clause 3 -7 1 0 1;clause 4 7 -1 -2 0 2", "0"},
      {"", "define 7 1 2 2 1 2;clause 3 7 -1 0 2 1", "no contradiction"},
      {"", "define 7 1 2 1 1 2;clause 3 -7 1 0 1 2", "no contradiction"},
      {"", "define 7 1 2 1 -1;clause 3 7 1 0 2;clause 3 -7 -1 0 1", "0"},
      {"", "define 6 1 2 1 1", "not the next unused"},
      {"", "define 8 1 2 1 1", "not the next unused"},
      {"", "define 7 1 2 1 -7", "no such variable"},
      {"", "define 7 1 2 0 1", "must be positive"},
      {"", "define 7 1 2 2 1", "fewer literals"},
      {"", "define 7 1 2 1 1;branch 7", "no such vertex"},
      // A defined variable costs nothing.
      {"", "define 7 1 2 1 -1;clause 3 7 1 0 2;bound 1 1 3", "0"},
      {"1=2 2=3", path + "clause 3 1 2 0 1;bound 1 1 3", "1"},
      {"1=2 2=3", path + "clause 3 1 -2 0 1", "no contradiction"},
      {"1=2 2=3", path + "clause 3 1 3 0 1 2", "no contradiction"},
      {"1=2 2=3", path + "clause 3 1 2 0 2", "no contradiction"},
      {"1=2 2=3", path + "clause 3 1 2 0 3", "no such row"},
      {"1=2 2=3", path + "clause 3 1 2 0 1;clause 4 3 0 2", "line 6: the rows lead to no"},
      {"1=2 2=3", path + "clause 3 1 -1 0 1", "twice"},
      {"1=2 2=3", path + "clause 3", "no contradiction"},
      // A row must hold outside the case too.
      {"1=2 2=3", path + "branch -1;clause 3 2 0 1", "no contradiction"},
      {"1=2 1=3 2=3", "clique 1 1 2 3;define 7 2 3 2 2 3;clause 4 1 7 0 1 3", "0"},
      {"1=2 1=3 2=3", "clique 1 1 2 3;define 7 2 3 2 2 3;clause 4 7 0 1 3", "no contradiction"},
  });
}

TEST(CheckerSteps, Cases) {
  const std::string star = "1=2 1=3";
  const std::string rows = "cycle 1 1 2;cycle 2 1 3;";
  expect_part_verdicts({
      {star, rows + "branch -1;bound 1 1 1 1 2;next", "1"},
      {star, rows + "branch 1;next;bound 1 1 1 1 2", "1"},
      {star, "branch 1", "0"},
      {star, "branch 1;branch 2;branch 3;next;next", "0"},
      {star, rows + "bound 1 1 1;branch 4;bound 1;branch 5", "1"},
      {star, rows + "branch -1;branch -2;bound 1 99 1;next;next;bound 1", "1"},
      {star, rows + "bound 1 1 1;fix -3 -4", "1"},
      {star, rows + "fix 2 3 4", "0"},
      {star, "branch 1;branch 1", "chosen already"},
      {star, "branch 1;next;branch -1", "chosen already"},
      {star, "fix 1 1", "chosen already"},
      {star, "branch 1;branch 2;next;next;branch 2", "0"},
      {star, "next", "no case is open"},
      {star, "branch 0", "no such vertex"},
      {star, "branch 1 2", "too many numbers"},
  });
}

TEST(CheckerSteps, SmallParts) {
  const std::string triangle = "1>2 2>3 3>1";
  // Keeping 1 rules out 2 with 4, and 3 with 5.
  const std::string wheel = "2=3 1>2 2>4 4>1 1>3 3>5 ";
  expect_part_verdicts({
      {triangle, "keep 1 2;cover", "1"},
      {"1>1", "cover", "1"},
      {"1>1", "branch 1;cover;next;cover", "1"},
      {"1>1", "keep 1", "not undecided"},
      {"1=2 1=3", "keep 1", "can stand in"},
      {"1=2 1=3", "keep 2 1", "not undecided"},
      {"1=2 1=3", "branch 3;keep 1;next;keep 2;cover", "1"},
      {"1=2", "keep 7", "not undecided"},
      {"1=2", "keep -1", "not undecided"},
      {"1=2 3=4 4=5 3=5", "cover 1 2 0 3 4 5", "3"},
      {"1>2", "cover 1 2", "not a clique"},
      {"2>1", "cover 1 2", "not a clique"},
      {"1=2 2=3", "cover 1 2 3", "not a clique"},
      {"1=2 2=3", "cover 1 2 0 2 3", "used twice"},
      {"1=2", "branch 1;cover 1 2", "not undecided"},
      {triangle, "cover 0 1 2 3", "1"},
      {"2>1", "cover 0 1 2", "a number is missing"},
      {triangle, "cover 0 1 2", "a number is missing"},
      {"1>2 2>3 1>3", "cover 0 1 2 3", "a number is missing"},
      {triangle, "cover 0 1 2 3 1 2 3", "used twice"},
      {triangle, "cover 0 1 2 2", "used twice"},
      {triangle, "branch 2;cover 0 1 2 3", "not undecided"},
      {wheel + "5>1", "cover 2 3 0 0 1 2 4 5", "2"},
      {wheel, "cover 2 3 0 0 1 2 4 5", "a number is missing"},
      {wheel + "5>1", "cover 2 3 0 0 1 2 4", "a number is missing"},
      {wheel + "5>1 5=6", "cover 2 3 0 0 1 2 4 5 5 6", "used twice"},
  });
}

/// The graph's sketch is followed by a colon, and the costs of its first vertices.
void expect_verdicts_with_costs(std::initializer_list<Attempt> attempts) {
  for (const auto& [sketch, steps, verdict] : attempts) {
    std::istringstream costs(sketch.substr(sketch.find(':') + 1));
    std::string table;
    int v = 0;
    for (std::string cost; costs >> cost;) table += fmt::format("{} {}\n", ++v, cost);
    EXPECT_THAT(verdict_on({sketched_graph(sketch), table}, certificate_with(steps)),
                HasSubstr(verdict))
        << sketch << ": " << steps;
  }
}

TEST(CheckerSteps, WithCosts) {
  const std::string cross = "2>1 3>1 1>4 1>5 ";
  const std::string part = "part 1 2 3 4 5;";
  expect_verdicts_with_costs({
      {"1=2 2=3: 3 5 9", "pack 1 2;pack 2 3;end 99", "only 5,"},
      {"1=2: 3 5", "pack 1 2;pack 1 2;end 6", "removed"},
      {"1=2 2=3: 3 inf 9", "pack 1 2;pack 2 3;end 99", "only 12,"},
      {"1=2: 4 4", "take 1 2;end 99", "only 4,"},
      {"1=2: 5 4", "take 1 2;end 5", "raise the cost"},
      {"1=2 2=3 3=4: 1 1 2 1", "take 1 2 3 4;end 1", "raise the cost"},
      {"1=2 2=3: 5 inf", "take 1 2;end 5", "lower_bound 5"},
      {"1>2 2=3: 5 inf", "take 1 2;end 5", "joined to no kept"},
      {"2>1 1>3: 4 4 5", "bypass 1;end 0", "lower_bound"},
      {"2>1 1>3: 3 4 5", "bypass 1;end 0", "neither"},
      {cross + ": 5 2 3 9 9", "bypass 1;end 0", "lower_bound"},
      {cross + ": 4 2 3 9 9", "bypass 1;end 0", "neither"},
      {cross + "2=3: 3 2 3 9 9", "bypass 1;end 0", "lower_bound"},
      {cross + "2=3: 2 2 3 9 9", "bypass 1;end 0", "neither"},
      {cross + ": inf inf 3 inf 9", "bypass 1;end 0", "lower_bound"},
      {cross + "2=4: 1 1 1 1 2", "bypass 1 2 4 0 3 0 5;end 0", "costs more"},
      {"1=2 1=3: 4 3 4", "fold 1 2 3;end 99", "only 3,"},
      {"1=2 1=3: 4 9 4", "fold 1 2 3;end 99", "only 4,"},
      {"1=2 1=3: 4 4 5", "fold 1 2 3;end 4", "costs more"},
      {"1=3 2=3: 2 3 9", "merge 1 2;pack 2 3;end 99", "only 5,"},
      {"1=3 2=3: 2 3 9", "merge 1 2;pack 1 3;end 2", "removed"},
      {"1=3 2=3: 2147483646 3 9", "merge 1 2;pack 2 3;end 99", "only 9,"},
      {"1=3 2>3: 2 3 9", "merge 1 2;end 0", "neighbours differ"},
      {"1=3 3>2: 2 3 9", "merge 1 2;end 0", "neighbours differ"},
      {"1=3: 2", "merge 1 1;end 0", "the same"},
      {"1>1 1=2 2>2: 2", "merge 1 2;end 0", "loop"},
      {"1=2: 3 5", part + "cycle 1 1 2;bound 1 3 1;done 99", "only 3,"},
      {"1=2: 3 5", part + "cycle 1 1 2;bound 1 4 1;done 99", "only 3,"},
      {"1=2: 3 inf", part + "cycle 1 1 2;branch 1;next;bound 1 50 1;done 99", "only 3,"},
      {"1=2 1=3: 5 2 3", part + "keep 1;cover;done 99", "only 5,"},
      {"1=2 1=3: 4 2 3", part + "keep 1;cover;done 5", "can stand in"},
      {"1=2 1=3 2=3: 4 9 3", part + "cover 1 2 3;done 99", "only 7,"},
      {"1>2 2>3 3>1: 4 9 3", part + "cover 0 1 2 3;done 99", "only 3,"},
  });
}

TEST(CheckerFiles, ReadsTheCostsOfVerticesAndOfArcs) {
  // The arcs 1>2, 1>3 and 2>1 become the vertices 1 to 3, and the old ones 4 to 6.
  const std::string graph = "3 4 0\n3 2 3\n1\n\n";
  const std::string steps = certificate_with("bypass 4;bypass 5;pack 1 3;end 99");
  EXPECT_THAT(verdict_on({graph, "", true}, steps), HasSubstr("only 1,"));
  EXPECT_THAT(verdict_on({graph, "2 1 7\r\n1 3 2\n1 2 inf", true}, steps), HasSubstr("only 7,"));
  for (const char* costs : {"3 1 5", "1 1 5", "1 4 5", "1 2", "1 2 -1", "1 2 0.5", "1 2 3 4",
                            "1 2 3\n1 2 3", "a 1 2 3"})
    EXPECT_THAT(verdict_on({graph, costs, true}, steps), HasSubstr("graph: line")) << costs;
  for (const char* costs : {"4 1", "0 1", "1", "1 2 3", "1 1\n1 1", "1 2147483648"})
    EXPECT_THAT(verdict_on({graph, costs}, steps), HasSubstr("graph: line")) << costs;
}

TEST(CheckerFiles, EveryPrefixOfACertificateIsRefused) {
  const std::string graph = sketched_graph("1=2 3=4");
  const std::string whole = certificate_with("pack 1 2;part 3 4;cover 1 2;done 1;end 02");
  EXPECT_EQ(verdict_on(graph, whole), "lower_bound 2");
  for (std::size_t size = 0; size < whole.size(); ++size)
    EXPECT_THAT(verdict_on(graph, whole.substr(0, size)), HasSubstr("cut off")) << size;
}

TEST(CheckerFiles, TakesOnlyWholeNumbersWithinTheLimit) {
  expect_verdicts({
      {"1=2", "% why;;\tpack  1 2 \r;end 1\r;;% done", "lower_bound 1"},
      {"1=2", "pack 1 2;end 1;end 1", "line 4: there is more"},
      {"1=2", "pack 1 2;end 1 1", "too many numbers"},
      {"1=2", "pack 1 2 0 3;end 1", "too many numbers"},
      {"1=2", "pack 1 4294967298;end 1", "below 2^31"},
      {"1=2", "pack 1 -2147483648;end 1", "below 2^31"},
      {"1=2", "pack 1 2.0;end 1", "whole number"},
      {"1=2", "pack 1 - 2;end 1", "whole number"},
      {"1=2", "pack 1-2;end 1", "whole number"},
      {"1=2", "pack 1 2 \xff;end 1", "whole number"},
      {"1=2", "pack 1" + std::string(9999, ' ') + "2;end 1", "lower_bound 1"},
      {"1=2", "1 2;end 0", "no such step"},
  });
  EXPECT_THAT(verdict_on("0 0 0\n", "fvslab-certificate 2\nend 0\n"), HasSubstr("first line"));
  EXPECT_THAT(verdict_on("0 0 0\n", "\x1f\x8b\x08"), HasSubstr("not compressed"));
}

TEST(CheckerFiles, ReadsLinesOfEveryLengthAroundItsPieces) {
  for (std::size_t blanks = 4085; blanks < 4100; ++blanks) {
    const std::string pad(blanks, ' ');
    EXPECT_EQ(verdict_on("2 2 0\n" + pad + "2\n" + pad + "1",
                         certificate_with("pack 1" + pad + "2;end 1")),
              "lower_bound 1");
  }
}

TEST(CheckerFiles, ReadsPaceFilesAsTheyAreSaved) {
  const std::string certificate = certificate_with("pack 1 3;end 1");
  for (const char* graph :
       {"4 2 0\n3\n\n1\n\n", "4 2 0\n3\n\n1\n", "4 2 0\n3\n\n1", "4 3 0\n3 3 \n \n1\n\n\n\n",
        "\xEF\xBB\xBF% a\r\n4 2 0\r\n3\r\n% b\r\n\r\n\t1\r\n\r\n% c"})
    EXPECT_EQ(verdict_on(graph, certificate), "lower_bound 1") << graph;
  for (const auto& [graph, message] : std::map<std::string, std::string>{
           {"", "first line"},
           {"3 2\n3\n\n1\n", "first line"},
           {"3 2 1\n3 1\n\n1 1\n", "first line"},
           {"3 2 0\r3\r\r1\r", "line feed"},
           {"% a\r3 2 0\r3\r\r1\r", "line feed"},
           {"3 2 0\n3\r1\n\n", "line feed"},  // Other readers would see two lines.
           {"5 2 0\n3\n\n1\n", "fewer vertex lines"},
           {"3 2 0\n3\n\n\n1\n", "more vertex lines"},
           {"3 3 0\n3\n\n1\n", "number of arcs"},
           {"3 1 0\n3\n\n1\n", "number of arcs"},
           {"3 2 0\n4\n\n1\n", "line 2: the graph has no such vertex"},
           {"3 2 0\n2\n\n0\n", "no such vertex"},
           {"3 2 0\na 3\n\n1\n", "list of vertices"},
           {"50000000 1000000000 0\n", "fewer vertex lines"},
           {"50000001 0 0\n", "too many"}}) {
    EXPECT_THAT(verdict_on(graph, certificate), AllOf(HasSubstr("graph: "), HasSubstr(message)));
  }
}

std::string numbers_to(int last) {
  std::string text;
  for (int number = 1; number <= last; ++number) text += ' ' + std::to_string(number);
  return text;
}

std::string repeated_text(const std::string& text, int times) {
  std::string whole;
  while (times-- > 0) whole += text;
  return whole;
}

TEST(CheckerLimits, SmallPartsHaveUpTo128Vertices) {
  const auto verdict = [](int length) {
    return verdict_on(
        pace_text(cycle_graph(length)),
        certificate_with(fmt::format("part{0};cover 0{0};done 1;end 1", numbers_to(length))));
  };
  EXPECT_EQ(verdict(128), "lower_bound 1");
  EXPECT_THAT(verdict(129), HasSubstr("too large for this step"));
}

TEST(CheckerLimits, CasesNestAsDeepAsThePartIsLarge) {
  constexpr int kLength = 100'000;
  std::string steps = fmt::format("part{0};cycle 1{0};", numbers_to(kLength));
  for (int v = 1; v <= kLength; ++v) steps += fmt::format("bound 1;branch -{};", v);
  steps += "bound 1 1 1;done 1;end 1";
  EXPECT_EQ(verdict_on(pace_text(cycle_graph(kLength)), certificate_with(steps)), "lower_bound 1");
}

TEST(CheckerLimits, ShortStepsCannotAskForEndlessWork) {
  EXPECT_THAT(verdict_on(sketched_graph("1=2 2=3 3=4"),
                         certificate_with("take 1" + repeated_text(" 2 3", 256) + " 4;end 1")),
              HasSubstr("too many exchanges"));
  checker::Allowance allowance;
  allowance.earn(10);
  allowance.spend((1 << 24) + 10 * 4096);
  EXPECT_THROW(allowance.spend(1), checker::Refusal);
}

TEST(CheckerProgram, BuildsAloneAndTellsAWrongStepFromABadFile) {
  const TempFolder folder;
  std::filesystem::copy(source_folder() / "checker", folder / "checker");
  const Finished compiled =
      Process({"env", "-C", folder.path(), "sh", "-c",
               "${CXX:-c++} -std=c++20 -O0 -I. checker/*.cpp -o fvslab-check"})
          .wait();
  EXPECT_EQ(compiled.status, 0) << compiled.err;

  const Path program = built("fvslab-check");
  const Path graph = folder.write("g.gr", sketched_graph("1=2"));
  const Path good = folder.write("good", certificate_with("pack 1 2;end 1"));
  EXPECT_EQ(Process({program, graph, good}).wait().out, "lower_bound 1\n");
  EXPECT_EQ(Process({program, graph, "-"}, read_text(good)).wait().out, "lower_bound 1\n");
  const Finished wrong = Process({program, graph, "-"}, certificate_with("pack 1 3;end 1")).wait();
  EXPECT_EQ(wrong.status, 1);
  EXPECT_EQ(wrong.out, "");
  EXPECT_EQ(wrong.err, "fvslab-check: -: line 2: the vertices are not a clique\n");
  EXPECT_EQ(Process({program, "--costs", "-", graph, good}, "2 0\n").wait().status, 1);
  EXPECT_EQ(Process({program, graph, good, "--remove", "arcs"}).wait().status, 1);
  for (const Words& misuse :
       {Words{program, graph, good, "--costs"}, Words{program, graph, good, "--remove", "edges"},
        Words{program, graph, good, "--costs", good}, Words{program}, Words{program, "-", "-"},
        Words{program, good, graph}, Words{program, graph, folder / "missing"},
        Words{program, graph, folder.path()}})
    EXPECT_EQ(Process(misuse).wait().status, 2) << misuse.back();
}

TEST(CheckerProgram, AcceptsTheExampleOfTheDocs) {
  const std::string page = read_text(source_folder() / "docs/certificates.md");
  const auto block = [&](const std::string& start) {
    const std::size_t first = page.find("```text\n" + start) + 8;
    return page.substr(first, page.find("```", first) - first);
  };
  EXPECT_EQ(verdict_on(block("7 "), block("fvslab-certificate")), "lower_bound 4");
}

}  // namespace
}  // namespace fvslab
