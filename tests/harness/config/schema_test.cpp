// conda-forge has no valijson, so there the tests of the schema skip.
#if __has_include(<valijson/validator.hpp>)
#include <valijson/adapters/nlohmann_json_adapter.hpp>
#include <valijson/schema_parser.hpp>
#include <valijson/validator.hpp>
#endif

#include "harness/config/config.hpp"
#include "harness/config/suite.hpp"
#include "tests/helpers/program.hpp"

namespace fvslab {
namespace {

#if __has_include(<valijson/validator.hpp>)
bool fits_schema(const std::string& config) {
  using Adapter = valijson::adapters::NlohmannJsonAdapter;
  const auto description =
      nlohmann::json::parse(read_text(source_folder() / "configs/schema.json"));
  valijson::Schema schema;
  valijson::SchemaParser().populateSchema(Adapter(description), schema);
  const auto json = nlohmann::json::parse(config);
  return valijson::Validator().validate(schema, Adapter(json), nullptr);
}

TEST(Schema, AcceptsEveryBundledConfigAsTheReaderDoes) {
  for (const auto& file : std::filesystem::directory_iterator(source_folder() / "configs")) {
    if (file.path().filename() == "schema.json") continue;
    EXPECT_TRUE(fits_schema(read_text(file))) << file;
    const auto suite = read_suite(file);
    EXPECT_EQ(suite ? suite->name : read_config(file).experiment.name, file.path().stem());
  }
}

TEST(Schema, KnowsEachSolversParameters) {
  const auto with = [](const std::string& entry) {
    return fits_schema(R"({"instances": ["a"], "solvers": [)" + entry + "]}");
  };
  EXPECT_TRUE(with(R"({"solver": "sa-fvsp-nns", "params": {"theta": 2}})"));
  EXPECT_FALSE(with(R"({"solver": "sa-fvsp", "params": {"theta": 2}})"));
  EXPECT_FALSE(with(R"({"solver": "sa-fvsp", "sweep": {"alpha": [2]}})"));
}

#else
TEST(Schema, NeedsAValidator) { GTEST_SKIP() << "valijson is not installed"; }
#endif

TEST(GeneratedFiles, AreCurrent) {
  EXPECT_TRUE(run_fvslab({"schema"}).out == read_text(source_folder() / "configs/schema.json"))
      << "run scripts/generate";
  EXPECT_TRUE(run_fvslab({"solvers", "--markdown"}).out ==
              read_text(source_folder() / "docs/solvers/parameters.md"))
      << "run scripts/generate";
}

}  // namespace
}  // namespace fvslab
