#include "solvers/shared/portable_math.hpp"
#include "solvers/shared/vertex_order.hpp"
#include "solvers/shared/weighted_pool.hpp"
#include "tests/helpers/testing.hpp"

namespace fvslab {
namespace {

TEST(VertexOrder, AgreesWithAnArrayWhenInsertionsCrowdOnePlace) {
  constexpr Vertex kCount = 400;
  Random random(1);
  VertexOrder order(kCount);
  std::vector<Vertex> plain;
  for (int step = 0; step < 5000; ++step) {
    const Vertex v = random.below(kCount);
    if (order.contains(v)) {
      order.erase(v);
      std::erase(plain, v);
      continue;
    }
    const std::array<std::size_t, 3> crowded = {0, plain.size() / 2, plain.size()};
    const std::size_t place = crowded.at(step / 500 % 3);
    order.insert_after(place == 0 ? order.edge() : plain[place - 1], v);
    plain.insert(plain.begin() + static_cast<int>(place), v);
    ASSERT_EQ(order.sequence(), plain);
    for (std::size_t i = 1; i < plain.size(); ++i) {
      ASSERT_LT(order.label(plain[i - 1]), order.label(plain[i]));
    }
  }
}

TEST(WeightedPool, GivesEachVertexAsManyPointsAsItsWeight) {
  for (Vertex count = 1; count < 20; ++count) {
    WeightedPool pool(count);
    std::vector<Vertex> expected;
    for (Vertex v = 0; v < count; ++v) {
      pool.insert(v, v + 1);
      if (v % 3 == 1) pool.erase(v, v + 1);
      if (v % 3 != 1) expected.insert(expected.end(), v + 1, v);
    }
    ASSERT_EQ(pool.total_weight(), expected.size());
    for (std::size_t point = 0; point < expected.size(); ++point) {
      ASSERT_EQ(pool.at(point), expected[point]);
    }
  }
}

TEST(PortableMath, ExpAgreesWithTheLibrary) {
  for (int tenths = -3000; tenths <= 3000; tenths += 7) {
    ASSERT_NEAR(portable_exp(tenths / 10.0) / std::exp(tenths / 10.0), 1, 1e-12);
  }
}

}  // namespace
}  // namespace fvslab
