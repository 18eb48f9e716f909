#include <benchmark/benchmark.h>

#include "tests/bench/suite.h"

int main(int argc, char** argv) {
    benchmark::Initialize(&argc, argv);
    if (benchmark::ReportUnrecognizedArguments(argc, argv)) {
        return 2;
    }
    switchplan::bench::Suite suite;
    addExactSearch(suite);
    addExhaustiveMethods(suite);
    addStudies(suite);
    addProgrammes(suite);
    addFlows(suite);
    addMaps(suite);
    addSureness(suite);
    addScale(suite);
    addReaders(suite);
    addCommands(suite);
    benchmark::RunSpecifiedBenchmarks();
    suite.printRatios();
    benchmark::Shutdown();
}
