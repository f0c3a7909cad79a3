#include "support/csv.hpp"
#include "support/encoding.hpp"
#include "support/json_input.hpp"
#include "support/sha256.hpp"
#include "support/text.hpp"
#include "support/time_left.hpp"
#include "tests/helpers/testing.hpp"

namespace fvslab {
namespace {

using namespace std::string_literals;

TEST(Sha256, MatchesTheFips180Example) {
  EXPECT_EQ(Sha256().add("a").add("bc").finish(),
            "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
}

TEST(Random, SplitMixMatchesItsPublishedSequence) {
  std::uint64_t state = 1234567;
  EXPECT_EQ(split_mix(state), 6457827717110365317U);
  EXPECT_EQ(split_mix(state), 3203168211198807973U);
}

TEST(Random, ShufflesEveryOrderEquallyOften) {
  Random random(1);
  std::map<std::string, int> seen;
  for (int trial = 0; trial < 60'000; ++trial) {
    std::string letters = "abc";
    random.shuffle(letters);
    ++seen[letters];
  }
  ASSERT_EQ(seen.size(), 6);
  for (const auto& order : seen) EXPECT_NEAR(order.second, 10'000, 400);
}

TEST(Text, ParsesOnlyWholeFiniteNumbers) {
  EXPECT_EQ(parse_number<unsigned>("010"), 10);
  for (const char* text : {"", "-1", "1x", "1.5", "4294967296"}) {
    EXPECT_FALSE(parse_number<unsigned>(text)) << text;
  }
  EXPECT_FALSE(parse_number<double>("nan"));
}

TEST(Encoding, GivesTheSameTextHoweverItWasSaved) {
  for (const std::string& bytes :
       {"\xef\xbb\xbf"s + "é\n", "\xff\xfe\xe9\0\n\0"s, "\xfe\xff\0\xe9\0\n"s,
        "\xff\xfe\0\0\xe9\0\0\0\n\0\0\0"s, "é\r"s}) {
    EXPECT_EQ(decode_text(bytes, "f"), "é\n");
  }
  EXPECT_THAT(error_of([] { decode_text("a\0b"s, "f"); }), HasSubstr("f: byte 2 is zero"));
  EXPECT_THAT(error_of([] { decode_text("\xff\xfe\n\0\0\xdc\n\0"s, "f"); }),
              HasSubstr("f:2: it cannot be read as UTF-16LE"));
  EXPECT_EQ(decode_text("\xff\xfe", "f"), "");
}

TEST(Encoding, KnowsWhatIsNotUtf8) {
  for (const char* text : {"", "a", "é東😀"}) EXPECT_TRUE(is_utf8(text)) << text;
  for (const char* text : {"\xe9", "\xc0\x80", "\xed\xa0\x80", "\xf4\x90\x80\x80", "a\xe6\x9d"})
    EXPECT_FALSE(is_utf8(text)) << quote(text);
}

TEST(Csv, ReadsQuotesSemicolonsAndAnyLetterCase) {
  const CsvTable table("Name;SIZE\r\n\r\n\"a;\"\"b\"\"\"; 1.5 \r\n", "f.csv");
  ASSERT_EQ(table.row_count(), 1);
  EXPECT_EQ(table.text(0, "name"), "a;\"b\"");
  EXPECT_EQ(table.number(0, "size"), 1.5);
}

TEST(Csv, NamesTheLineOfAFault) {
  EXPECT_THAT(error_of([] { CsvTable("a,b\n1,2\n3\n", "f.csv").row_count(); }),
              HasSubstr("f.csv:3: 1 field, but the header has 2"));
  EXPECT_THAT(error_of([] { CsvTable("a\n\nx\n", "f.csv").number(0, "a"); }), HasSubstr("f.csv:3"));
}

TEST(Csv, KeepsUsersTextAsText) {
  EXPECT_EQ(csv_field("=1+1"), "'=1+1");
  EXPECT_EQ(csv_field("a,\"b\""), "\"a,\"\"b\"\"\"");
}

TEST(JsonInput, KnowsThePlaceOfEachValue) {
  const JsonInput root = JsonInput::parse("// note\n{\"a\": [1,\n {\"b\": 2}\n]}", "f.json");
  EXPECT_EQ(root.at("a").items()[1].at("b").place(), "f.json:3: a[1].b");
}

TEST(JsonInput, RefusesRepeatedKeysAndDeepNesting) {
  EXPECT_THAT(error_of([] { JsonInput::parse("{\"a\": 1,\n\"a\": 2}", "f"); }),
              HasSubstr("f:2: the key 'a' is repeated"));
  EXPECT_THAT(error_of([] { JsonInput::parse(std::string(100'000, '['), "f"); }),
              HasSubstr("nested more than"));
}

TEST(TimeLeft, FollowsTheRecentPaceAndIsSilentWhenOverdue) {
  TimeLeft left(100);
  EXPECT_EQ(left.at(1), std::nullopt);
  left.note(1, 50);
  EXPECT_THAT(left.at(1.5), testing::Optional(testing::DoubleEq(0.5)));
  EXPECT_EQ(left.at(10), std::nullopt);
  for (int run = 1; run <= 10; ++run) left.note(1 + 30 * run, 50 + run);
  EXPECT_THAT(left.at(311), testing::Optional(testing::DoubleEq(40 * 30 - 10)));
}

TEST(AtomicFile, LeavesTheOldContentUnlessCommitted) {
  const TempFolder folder;
  const Path path = folder.write("f", "old");
  AtomicFile(path).write("new");
  EXPECT_EQ(read_bytes(path), "old");
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder.path()), {}), 1);
}

}  // namespace
}  // namespace fvslab
