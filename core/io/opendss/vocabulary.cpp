#include "core/io/opendss/vocabulary.h"

#include <algorithm>

#include "core/base/text.h"
#include "core/io/input/scanning.h"

namespace switchplan::io::opendss {
namespace {

constexpr std::string_view kLineProperties =
    "bus1 bus2 linecode length phases r1 x1 r0 x0 c1 c0 rmatrix xmatrix cmatrix switch rg xg rho geometry "
    "units spacing wires earthmodel cncables tscables b1 b0 seasons ratings linetype epsrmedium heightoffset "
    "heightunit conductors normamps emergamps faultrate pctperm repair basefreq enabled like";
constexpr std::string_view kLineCodeProperties =
    "nphases r1 x1 r0 x0 c1 c0 units rmatrix xmatrix cmatrix basefreq normamps emergamps faultrate pctperm "
    "repair kron rg xg rho neutral b1 b0 seasons ratings linetype like";
constexpr std::string_view kTransformerProperties =
    "phases windings wdg bus conn kv kva tap %r rneut xneut buses conns kvs kvas taps xhl xht xlt xscarray "
    "thermal n m flrise hsrise %loadloss %noloadloss normhkva emerghkva sub maxtap mintap numtaps subname "
    "%imag ppm_antifloat %rs bank xfmrcode xrconst x12 x13 x23 leadlag wdgcurrents core rdcohms seasons "
    "ratings normamps emergamps faultrate pctperm repair basefreq enabled like";
constexpr std::string_view kReactorProperties =
    "bus1 bus2 phases kvar kv conn rmatrix xmatrix parallel r x rp z1 z2 z0 z rcurve lcurve lmh normamps "
    "emergamps faultrate pctperm repair basefreq enabled like";
constexpr std::string_view kCapacitorProperties =
    "bus1 bus2 phases kvar kv conn cmatrix cuf r xl harm numsteps states normamps emergamps faultrate "
    "pctperm "
    "repair basefreq enabled like";
constexpr std::string_view kLoadProperties =
    "phases bus1 kv kw pf model yearly daily duty growth conn kvar rneut xneut status class vminpu vmaxpu "
    "vminnorm vminemerg xfkva allocationfactor kva %mean %stddev cvrwatts cvrvars kwh kwhdays cfactor "
    "cvrcurve numcust zipv %seriesrl relweight vlowpu puxharm xrharm spectrum basefreq enabled like";
constexpr std::string_view kSourceProperties =
    "bus1 basekv pu angle frequency phases mvasc3 mvasc1 x1r1 x0r0 isc3 isc1 r1 x1 r0 x0 | z1 z0 z2 puz1 "
    "puz0 puz2 basemva basefreq enabled like";
constexpr std::string_view kRegulatorProperties =
    "transformer winding vreg band ptratio ctprim r x | enabled like";
constexpr std::string_view kGeneratorProperties = "phases bus1 kv | enabled like";
constexpr std::string_view kMotorProperties = "phases bus1 kv kw pf conn | enabled like";
constexpr std::string_view kTransformerCodeProperties =
    "phases windings wdg conn kv kva | conns kvs kvas xhl x12 %r %rs %loadloss tap taps normhkva like";
constexpr std::string_view kLoadShapeProperties =
    "npts interval mult hour mean stddev csvfile sngfile dblfile action qmult useactual pmax | pmult "
    "pqcsvfile like";
constexpr std::string_view kMeterProperties = "element terminal | int_rate int_duration enabled like";
constexpr std::string_view kFuseProperties =
    "monitoredobj monitoredterm switchedobj switchedterm fusecurve ratedcurrent delay action normal state "
    "enabled like";
constexpr std::string_view kRelayProperties =
    "monitoredobj monitoredterm switchedobj switchedterm type phasecurve groundcurve phasetrip groundtrip "
    "| action normal state enabled like";
constexpr std::string_view kRecloserProperties =
    "monitoredobj monitoredterm switchedobj switchedterm numfast phasefast phasedelayed groundfast "
    "grounddelayed phasetrip groundtrip | action normal state enabled like";
constexpr std::string_view kSwitchControlProperties =
    "switchedobj switchedterm action lock delay normal state reset basefreq enabled like";

constexpr std::string_view kWireProperties =
    "rdc rac runits gmrac gmrunits radius radunits normamps emergamps diam seasons ratings capradius like";
constexpr std::string_view kGeometryProperties =
    "nconds nphases cond wire x h units normamps emergamps reduce spacing wires cncable tscable cncables "
    "tscables "
    "seasons ratings linetype like";

constexpr std::string_view kIdleClasses =
    "tshape priceshape xycurve growthshape tcc_curve spectrum cndata tsdata "
    "linespacing isource vccs fault capcontrol gendispatcher storagecontroller upfc "
    "upfccontrol espvlcontrol gicsource invcontrol expcontrol gicline gictransformer vsconverter "
    "monitor sensor fmonitor dynamicexp generic5";

constexpr std::string_view kCommands =
    "new edit more m ~ select save show solve enable disable plot reset compile set dump open close redirect "
    "help quit ? next panel sample clear about calcvoltagebases setkvbase buildy get init export fileedit "
    "voltages currents powers seqvoltages seqcurrents seqpowers losses phaselosses cktlosses allocateloads "
    "formedit totals capacity classes userclasses zsc zsc10 zscrefresh ysc puvoltages varvalues varnames "
    "buscoords makebuslist makeposseq reduce interpolate alignfile top rotate vdiff summary distribute "
    "di_plot "
    "comparecases yearlycurves cd visualize closedi doscmd estimate reconductor _initsnap _solvenocontrol "
    "_samplecontrols _docontrolactions _showcontrolqueue _solvedirect _solvepflow addbusmarker uuids guids "
    "setloadandgenkv cvrtloadshapes nodediff rephase setbusxy updatestorage obfuscate latlongcoords "
    "batchedit "
    "pstcalc variable reprocessbuses clearbusmarkers relcalc var cleanup finishtimestep nodelist newactor "
    "clearall wait solveall calcincmatrix calcincmatrix_o tear_circuit connect disconnect refine_buslevels "
    "remove abort calclaplacian clone fncspublish exportoverloads exportvviolations zsc012 aggregateprofiles "
    "allpceatbus allpdeatbus totalpowers comhelp gis giscoords";

}  // namespace

WordList::WordList(std::string_view words)
    : words_(split(words, " ")),
      ordered_(static_cast<std::size_t>(std::ranges::find(words_, "|") - words_.begin())) {}

std::optional<std::size_t> WordList::find(std::string_view word) const {
    std::optional<std::size_t> abbreviated;
    for (std::size_t place = 0; place < words_.size() && !word.empty(); ++place) {
        const std::string_view full = words_[place];
        if (full.front() == lowerCase(word.front()) && equalIgnoringCase(full.substr(0, word.size()), word)) {
            if (full.size() == word.size()) {
                return place;
            }
            abbreviated = abbreviated.value_or(place);
        }
    }
    return abbreviated;
}

bool isElectrical(Role role, std::string_view property) {
    switch (role) {
    case Role::Line:
    case Role::LineCode:
        return isOneOf(property,
                       "phases nphases linecode geometry spacing switch r1 x1 c1 b1 rmatrix xmatrix cmatrix "
                       "normamps kron neutral basefreq");
    case Role::Transformer:
    case Role::TransformerCode:
        return isOneOf(property, "phases wdg conn conns kva kvas normhkva tap taps xhl x12 %r %rs %loadloss");
    case Role::Series:
        return isOneOf(property, "phases conn kv kvar cuf numsteps states r x lmh z z1 rmatrix xmatrix");
    case Role::Source:
        return isOneOf(property,
                       "basekv pu phases frequency basefreq mvasc3 isc3 x1r1 r1 x1 z1 puz1 basemva");
    default:
        return role == Role::Conductor && property != "like";
    }
}

const ObjectClass* findClass(std::string_view name) {
    static const std::vector<ObjectClass> classes{
        {"Line", Role::Line, WordList(kLineProperties)},
        {"Load", Role::Load, WordList(kLoadProperties)},
        {"LineCode", Role::LineCode, WordList(kLineCodeProperties)},
        {"Transformer", Role::Transformer, WordList(kTransformerProperties)},
        {"AutoTrans", Role::Transformer, WordList(kTransformerProperties)},
        {"Reactor", Role::Series, WordList(kReactorProperties)},
        {"Capacitor", Role::Series, WordList(kCapacitorProperties)},
        {"Vsource", Role::Source, WordList(kSourceProperties)},
        {"Generator", Role::Generator, WordList(kGeneratorProperties)},
        {"PVSystem", Role::Generator, WordList(kGeneratorProperties)},
        {"Storage", Role::Generator, WordList(kGeneratorProperties)},
        {"WindGen", Role::Generator, WordList(kGeneratorProperties)},
        {"Fuse", Role::Fuse, WordList(kFuseProperties)},
        {"Recloser", Role::Recloser, WordList(kRecloserProperties)},
        {"Relay", Role::Relay, WordList(kRelayProperties)},
        {"SwtControl", Role::SwitchControl, WordList(kSwitchControlProperties)},
        {"IndMach012", Role::Load, WordList(kMotorProperties)},
        {"XfmrCode", Role::TransformerCode, WordList(kTransformerCodeProperties)},
        {"LoadShape", Role::LoadShape, WordList(kLoadShapeProperties)},
        {"WireData", Role::Conductor, WordList(kWireProperties)},
        {"LineGeometry", Role::Conductor, WordList(kGeometryProperties)},
        {"RegControl", Role::Regulator, WordList(kRegulatorProperties)},
        {"EnergyMeter", Role::Meter, WordList(kMeterProperties)}};
    const auto found = std::ranges::find_if(
        classes, [&](const ObjectClass& known) { return equalIgnoringCase(known.name, name); });
    return found == classes.end() ? nullptr : &*found;
}

bool isIdleClass(std::string_view name) {
    return isOneOf(asciiLower(name), kIdleClasses);
}

bool carriesPower(std::string_view idle_class) {
    return isOneOf(asciiLower(idle_class), "isource upfc gicline gictransformer vsconverter");
}

bool namesBaseFrequency(std::string_view option) {
    return option.starts_with("defaultb") || option.starts_with("basef");
}

std::string_view commandNamed(std::string_view word) {
    static const WordList commands(kCommands);
    const std::optional<std::size_t> place = commands.find(word);
    return place ? commands[*place] : "";
}

}  // namespace switchplan::io::opendss
