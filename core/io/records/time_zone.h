#pragma once

#include <optional>
#include <string>

namespace date {
class time_zone;
}

namespace switchplan::io::records {

/// A zone of the system's time zone database. Times are in hours since 1970.
class TimeZone {
public:
    /// Throws Error if there is no such zone.
    explicit TimeZone(const std::string& name);

    /// In the hour that comes twice in autumn, the first of the two unless that lies before `not_before`.
    double universalTimeOf(double local_h, std::optional<double> not_before = {}) const;

private:
    const date::time_zone* zone_;
};

}  // namespace switchplan::io::records
