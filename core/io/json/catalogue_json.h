#pragma once

#include "core/io/json/json_fields.h"

/// The catalogue, the sites and the projects. A row of a spreadsheet is read as the same object.
namespace switchplan {

Catalogue readCatalogue(JsonFields fields);
void readOffer(JsonFields& fields, Operation type, Catalogue& catalogue);
/// Records an error unless the prices are usable.
void checkPrices(JsonFields& fields, const Catalogue& catalogue);
Measure readMeasure(JsonFields& fields);
/// These two add it to the list, and record an error if that has it already.
void readSite(JsonFields& fields, std::vector<WorkSite>& sites);
void readProject(JsonFields& fields, std::vector<Project>& projects);

std::string catalogueJson(const Catalogue& catalogue);
std::string offerJson(const Catalogue& catalogue, Operation type);
std::string measureJson(const Measure& measure);
std::string siteJson(const WorkSite& site);
std::string projectJson(const Project& project);

}  // namespace switchplan
