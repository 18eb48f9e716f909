#include "core/io/matpower/case_file.h"

#include <algorithm>
#include <limits>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/io/input/scanning.h"
#include "core/io/matpower/expression.h"

namespace switchplan::io::matpower {
namespace {

/// What idx_bus, idx_brch and idx_gen define: each list counts from 1.
Variables columnNames() {
    Variables names;
    for (const std::string_view list :
         {"PQ PV REF NONE", "BUS_I BUS_TYPE PD QD GS BS BUS_AREA VM VA BASE_KV ZONE VMAX VMIN",
          "F_BUS T_BUS BR_R BR_X BR_B RATE_A RATE_B RATE_C TAP SHIFT BR_STATUS ANGMIN ANGMAX",
          "GEN_BUS PG QG QMAX QMIN VG MBASE GEN_STATUS PMAX PMIN"}) {
        double number = 0;
        for (const std::string_view name : split(list, " ")) {
            names.emplace(name, Matrix::of(++number));
        }
    }
    return names;
}

bool endsStatement(const Token& token) {
    return token.kind == Token::Kind::End || token.kind == Token::Kind::LineEnd || token.is(";") ||
           token.is(",");
}

class CaseRunner {
public:
    CaseRunner(std::string_view text, Reading& reading)
        : reading_(reading), lexer_(text), evaluator_(lexer_, variables_, reading) {}

    Case run() && {
        while (lexer_.peek().kind != Token::Kind::End && !has_returned_) {
            reading_.control().throwIfStopped();
            const Lexer start = lexer_;
            if (!runStatement()) {
                lexer_ = start;
                skipStatement();
            }
            lexer_.take();
        }
        for (const char* const table : {"bus", "branch"}) {
            if (!variables_.contains(fieldName(table))) {
                reading_.refuse(
                    fmt::format("sets no {}, so it is no MATPOWER case, or it is cut short. Choose a "
                                "complete case file.",
                                printable(fieldName(table))));
            }
        }
        return {name_, std::move(variables_[fieldName("bus")]), std::move(variables_[fieldName("branch")]),
                std::move(variables_[fieldName("gen")])};
    }

private:
    /// Version 1 of the format has plain variables in place of a structure.
    std::string fieldName(std::string_view field) const {
        return structure_.empty() ? std::string(field) : fmt::format("{}.{}", structure_, field);
    }

    /// Leaves the lexer at the token that ends the statement, or returns false for it to be skipped.
    bool runStatement() {
        if (lexer_.peek().kind != Token::Kind::Name) {
            return false;
        }
        const Token first = lexer_.take();
        if (first.text == "function") {
            readSignature();
            return true;
        }
        if (isOneOf(first.text, "if for while switch try")) {
            ++open_blocks_;
        } else if (isOneOf(first.text, "end endif endfor endwhile endswitch")) {
            open_blocks_ = std::max(open_blocks_ - 1, 0);
        } else if (first.text == "return") {
            has_returned_ = open_blocks_ == 0;
        } else if (isOneOf(first.text, "eval evalc run load")) {
            refuseStatement(first, "it runs other code");
        } else if (isAssignment()) {
            return tryAssignment(first);
        }
        return false;
    }

    void readSignature() {
        has_returned_ = !name_.empty();  // A second function is a helper.
        const Token output = lexer_.take();
        if (has_returned_) {
            return;
        }
        structure_ = output.text;
        while (!lexer_.accept("=") && lexer_.peek().kind != Token::Kind::LineEnd &&
               lexer_.peek().kind != Token::Kind::End) {
            const Token token = lexer_.take();
            structure_ = token.is(",") || structure_.empty() ? "" : (token.is("]") ? structure_ : token.text);
        }
        name_ = lexer_.peek().text;
        while (lexer_.peek().kind != Token::Kind::LineEnd && lexer_.peek().kind != Token::Kind::End) {
            lexer_.take();
        }
    }

    /// Looks past the target's index for an equals sign.
    bool isAssignment() const {
        Lexer ahead = lexer_;
        for (int depth = 0;
             ahead.peek().kind != Token::Kind::End && (depth > 0 || !endsStatement(ahead.peek()));) {
            const Token token = ahead.take();
            depth += (token.is("(") ? 1 : 0) - (token.is(")") ? 1 : 0);
            if (token.is("=") || token.is("+=") || token.is("-=") || token.is("*=") || token.is("/=")) {
                return true;
            }
            if (token.kind == Token::Kind::LineEnd) {
                break;
            }
        }
        return false;
    }

    bool tryAssignment(const Token& target) {
        std::optional<Selection> selection;
        try {
            const auto variable = variables_.find(target.text);
            if (variable != variables_.end() && lexer_.accept("(")) {
                selection = evaluator_.selection(variable->second);
            }
            if (open_blocks_ > 0) {
                throw NotUnderstood("it stands in a condition or a loop");
            }
            if (!lexer_.accept("=")) {
                throw NotUnderstood("it is no plain assignment");
            }
            Matrix value = evaluator_.expression();
            if (!endsStatement(lexer_.peek())) {
                throw NotUnderstood(fmt::format("{} is unexpected", inQuotes(lexer_.peek().text)));
            }
            if (selection) {
                assign(variable->second, *selection, value);
            } else if (target.text == structure_) {
                throw NotUnderstood("it replaces the whole case");
            } else {
                variables_[std::string(target.text)] = std::move(value);
            }
            return true;
        } catch (const NotUnderstood& failure) {
            if (isTable(target) ? !selection || touchesWhatIsRead(target, *selection)
                                : target.text == structure_ && variables_.contains(fieldName("bus"))) {
                refuseStatement(target, failure.what());
            }
        }
        forget(target, selection);
        return false;
    }

    bool touchesWhatIsRead(const Token& target, const Selection& selection) const {
        const bool is_bus = target.text == fieldName("bus");
        return std::ranges::any_of(selection.columns, [&](std::size_t column) {
            return is_bus ? column <= BusLoadMw : column <= BranchTo || column == BranchStatus;
        });
    }

    /// Whatever is computed from the target later must not use its old value.
    void forget(const Token& target, const std::optional<Selection>& selection) {
        const auto variable = variables_.find(target.text);
        if (selection) {
            assign(variable->second, *selection, Matrix::of(std::numeric_limits<double>::quiet_NaN()));
        } else if (variable != variables_.end()) {
            variables_.erase(variable);
        }
    }

    /// Refuses the file if what is skipped hides a change to a table, or swallows the rest of the file.
    void skipStatement() {
        const Token first = lexer_.peek();
        std::optional<Token> table;
        int depth = 0;
        for (bool is_first = true; depth > 0 || !endsStatement(lexer_.peek()); is_first = false) {
            const Token token = lexer_.take();
            if (token.kind == Token::Kind::End) {
                refuseStatement(first, "the file ends inside it, so it seems cut short");
            }
            if (token.kind == Token::Kind::Symbol) {
                depth += (contains("([{", token.text) ? 1 : 0) - (contains(")]}", token.text) ? 1 : 0);
            }
            table = !is_first && isTable(token) ? token : table;
            if (table && token.is("=")) {
                refuseStatement(*table, "it is no plain assignment");
            }
        }
    }

    bool isTable(const Token& token) const {
        return token.kind == Token::Kind::Name &&
               (token.text == fieldName("bus") || token.text == fieldName("branch"));
    }

    [[noreturn]] void refuseStatement(const Token& first, std::string_view reason) const {
        reading_.refuse(
            fmt::format("line {}: the statement on {} cannot be applied: {}. Correct it, or run the file "
                        "in MATPOWER and save the result with savecase.",
                        first.line, inQuotes(first.text), reason));
    }

    Reading& reading_;
    Lexer lexer_;
    Variables variables_ = columnNames();
    Evaluator evaluator_;
    std::string name_;
    std::string_view structure_ = "mpc";
    int open_blocks_ = 0;
    bool has_returned_ = false;
};

}  // namespace

Case runCaseFile(std::string_view text, Reading& reading) {
    return CaseRunner(text, reading).run();
}

}  // namespace switchplan::io::matpower
