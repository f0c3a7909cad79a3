// What the README and the catalogue say must be what the committed runs show.

#include <map>
#include <sstream>

#include "datasets/catalogue/manifest.hpp"
#include "tests/helpers/program.hpp"

namespace fvslab {
namespace {

/// One column of a committed file, by the values of another.
std::map<std::string, std::string> committed_column(const Path& file, const char* key,
                                                    const char* column) {
  const Path path = source_folder() / "results/reproduced" / file;
  const Words keys = csv_column(path, key);
  const Words values = csv_column(path, column);
  std::map<std::string, std::string> by_key;
  for (std::size_t row = 0; row < keys.size(); ++row) by_key[keys[row]] = values[row];
  return by_key;
}

std::string readme_as_one_line() {
  std::istringstream words(read_text(source_folder() / "README.md"));
  std::string line;
  for (std::string word; words >> word;) line += word + ' ';
  return line;
}

TEST(CommittedReproductions, HaveTodaysVerdicts) {
  const TempFolder folder;
  const Path committed = source_folder() / "results/reproduced";
  copy(committed, folder.path(), std::filesystem::copy_options::recursive);
  ASSERT_EQ(run_fvslab({"judge", "all-papers", folder.path()}).status, 0);
  for (const auto& file : std::filesystem::recursive_directory_iterator(committed)) {
    if (file.path().extension() != ".md") continue;
    EXPECT_TRUE(read_text(file) == read_text(folder / file.path().lexically_relative(committed)))
        << file << " is out of date; run scripts/generate";
  }
}

TEST(CommittedReproductions, GiveTheReadmesCountsOfProofs) {
  const auto of_peers = [](const char* column) {
    return committed_column("exact-peers/tables/solved.csv", "label", column);
  };
  EXPECT_THAT(readme_as_one_line(),
              AllOf(HasSubstr(fmt::format("proves the optimum of {} of our {} graphs",
                                          of_peers("solved").at("exact"),
                                          of_peers("instances").at("exact"))),
                    HasSubstr(fmt::format("winner, solves {}.", of_peers("solved").at("DAGer")))));

  const auto sizes = committed_column("certificates/summary.csv", "instance", "min");
  int certified = 0;
  for (const auto& [name, bound] :
       committed_column("certificates/summary.csv", "instance", "certified_bound"))
    certified += name.starts_with("pace2022/") && !bound.empty() && bound == sizes.at(name) ? 1 : 0;
  EXPECT_THAT(readme_as_one_line(), HasSubstr(fmt::format("For {} of them", certified)));
}

TEST(CommittedReproductions, GiveEveryCertifiedBoundOfTheCatalogue) {
  auto shown = committed_column("certificates/summary.csv", "instance", "certified_bound");
  for (const ListedBound& bound : listed_bounds()) {
    EXPECT_EQ(bound.certified ? std::to_string(*bound.certified) : "", shown[bound.name])
        << bound.name;
    EXPECT_LE(bound.certified.value_or(0), bound.size) << bound.name;
  }
}

}  // namespace
}  // namespace fvslab
