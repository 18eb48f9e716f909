#pragma once

#include "app/price_options.h"
#include "core/network/saved_studies.h"

namespace switchplan::app {

/// The options that make a request. A command declares the groups that it can answer.
class RequestOptions {
public:
    enum Group : unsigned {
        Flow = 1,
        Feeders = 2,
        Proposals = 4,
        /// The index, the limits on positions, and --upgrade-only.
        Rules = 8,
        Count = 16,
        Device = 32,
        Method = 64,
        Money = 128,
        Ties = 256,
        /// --study and --request.
        Saved = 512,
        GivenPlan = 1024,
        Scope = Flow | Feeders,
        Placement = Scope | Rules | Count | Device,
        Everything = 2047,
    };

    /// Without an option that asks a question, `run` asks what the window shows. The commands of releases 1
    /// and 2 ask for automatic switches, without a time limit, and leave the electrical check as the file has
    /// it.
    enum class Defaults : std::uint8_t { Window, Released };

    RequestOptions(CLI::App& arguments, unsigned groups, Defaults defaults);

    Request& flags() { return flags_; }

    bool hasReleasedDefaults() const {
        return defaults_ == Defaults::Released && study_.empty() && request_path_.empty() && plan_.empty();
    }
    bool hasPlanFile() const;
    /// The plan and the request that are files.
    std::vector<std::filesystem::path> files() const;

    /// Puts any prices of the options into the planning. Throws Error or CLI::ParseError.
    ShownStudy resolve(const NetworkSettings& settings, Planning& planning) const;

private:
    struct Bound {
        const CLI::Option* option;
        bool asks_question;
        std::function<void(Request&)> apply;
    };

    /// If the option is given, its value replaces that of any saved request.
    template <typename Value>
    CLI::Option* bind(CLI::Option* option, Value Request::*member, bool asks_question = true) {
        bound_.push_back(
            {option, asks_question, [this, member](Request& request) { request.*member = flags_.*member; }});
        return option;
    }
    void declareSwitches(CLI::App& arguments, unsigned groups);
    void declareMoney(CLI::App& arguments);
    void declareProgramme(CLI::App& arguments);
    void declareTies(CLI::App& arguments, unsigned groups);
    ShownStudy startingPoint(const NetworkSettings& settings) const;
    void applyMoney(Request& request, Planning& planning) const;

    Defaults defaults_;
    Request flags_;
    std::vector<Bound> bound_;
    PriceOptions prices_;
    bool has_goal_ = false;
    bool is_about_money_ = false;
    std::string study_;
    std::string request_path_;
    std::string plan_;
};

}  // namespace switchplan::app
