#include "core/search/exact/envelope.h"

#include <algorithm>
#include <numeric>
#include <random>

#include <gtest/gtest.h>

namespace switchplan::test::envelope {
namespace {

using Plane = std::vector<double>;

/// The tangent of the concave surface -Σ x² at a point. It is the lowest of all tangents there.
Plane tangentAt(const std::vector<double>& point) {
    Plane plane{std::inner_product(point.begin(), point.end(), point.begin(), 0.0)};
    for (const double x : point) {
        plane.push_back(-2 * x);
    }
    return plane;
}

class Envelope : public testing::TestWithParam<int> {
protected:
    Envelope() {
        set_.reset({.terms = GetParam(), .second_objective_from = GetParam()});
        for (int i = 0; i < 50; ++i) {
            set_.add(tangentAt(randomPoint()).data());
        }
    }

    std::vector<double> randomPoint() {
        std::vector<double> point(set_.width() - 1);
        std::ranges::generate(point, [&] { return static_cast<double>(random_() % 1000) / 1000; });
        return point;
    }

    Plane blendOfThree() {
        Plane blend(set_.width());
        for (int part = 0; part < 3; ++part) {
            const std::size_t index = random_() % set_.size();
            for (int i = 0; i < set_.width(); ++i) {
                blend[i] += set_.number(index, i) / 3;
            }
        }
        return blend;
    }

    bool isAbove(const Plane& plane) const { return exact::isAboveEnvelope(set_, plane.data()); }

private:
    std::mt19937 random_{1};
    exact::PlaneSet set_;
};

INSTANTIATE_TEST_SUITE_P(Terms, Envelope, testing::Values(1, 2, 3, 4));

TEST_P(Envelope, KeepsAPlaneThatIsLowestSomewhere) {
    for (int trial = 0; trial < 100; ++trial) {
        EXPECT_FALSE(isAbove(tangentAt(randomPoint())));
    }
}

TEST_P(Envelope, DropsAPlaneJustAboveABlend) {
    for (int trial = 0; trial < 100; ++trial) {
        Plane plane = blendOfThree();
        plane.front() += 1e-6;
        EXPECT_TRUE(isAbove(plane));
    }
}

}  // namespace
}  // namespace switchplan::test::envelope
