#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

namespace switchplan::bench {

/// What one run of a piece of work tells about itself.
struct Outcome {
    /// The units of work done. Ratios compare the time of one unit.
    double items = 1;
    /// It was stopped unfinished, so its time is a lower bound.
    bool timed_out = false;
};
using Work = std::function<Outcome()>;

struct Measurement {
    std::string name;
    /// The fastest run counts, as the least disturbed.
    int runs = 5;
    /// Makes the input, which is not timed, and returns the work, which is.
    std::function<Work()> prepare;
    /// Each run starts with no spare memory, as a new process does, and its peak is measured.
    bool is_cold = false;
};

/// Thrown by Measurement::prepare where something that it needs is missing.
struct Skipped {
    std::string reason;
};

struct Ratio {
    enum class Of : std::uint8_t { Time, Memory };

    std::string numerator;
    std::string denominator;
    /// For people, such as ">= 5".
    std::string target;
    Of of = Of::Time;
};

/// Runs measurements through Google Benchmark, and compares those of one run.
class Suite {
public:
    /// The suite must outlive the run of the benchmarks.
    void add(const Measurement& measurement);
    void add(Ratio ratio) { ratios_.push_back(std::move(ratio)); }
    /// Adds the measurements `name`/1x and `name`/10x, and their ratios of time and memory.
    void addScaling(const std::string& name, int size, int runs,
                    const std::function<Work(int size)>& prepare);

    /// Leaves out those of which a side did not run.
    void printRatios() const;

private:
    struct Result {
        double seconds = 0;
        double peak_bytes = 0;
        Outcome outcome;
    };

    std::vector<Ratio> ratios_;
    std::map<std::string, Result> results_;
};

void addExactSearch(Suite& suite);
void addExhaustiveMethods(Suite& suite);
void addStudies(Suite& suite);
void addProgrammes(Suite& suite);
void addFlows(Suite& suite);
void addMaps(Suite& suite);
void addSureness(Suite& suite);
void addScale(Suite& suite);
void addReaders(Suite& suite);
void addCommands(Suite& suite);

}  // namespace switchplan::bench
