#pragma once

#include <filesystem>

#include "core/io/read_options.h"
#include "core/network/network.h"

/// The catalogue, the sites and the projects as tables. docs/programme.md describes them.
namespace switchplan {

struct PriceList {
    Catalogue catalogue;
    std::vector<WorkSite> sites;
    std::vector<Project> projects;

    bool operator==(const PriceList&) const = default;
};

struct TextTable {
    struct Row {
        /// As the user sees it, from 1.
        std::size_t number = 0;
        std::vector<std::string> cells;
    };

    /// How messages name it.
    std::string name;
    std::vector<std::string> header;
    std::vector<Row> rows;
};

/// The devices, the measures, the sites and the projects, each with all its columns.
std::vector<TextTable> tablesOf(const PriceList& prices);

/// Each of those four that the tables hold takes the place of the list's. Returns a warning for each table
/// and column that is not read. Throws Error with all faults, and then changes nothing.
Diagnostics readPriceTables(const std::vector<TextTable>& tables, PriceList& prices);

/// The same for a workbook, or a CSV file with one of the tables.
Diagnostics readPriceList(const std::filesystem::path& path, PriceList& prices,
                          const ReadOptions& options = {});

}  // namespace switchplan
