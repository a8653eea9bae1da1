//! The operators of the Prolog systems and their well-known libraries.

use std::sync::LazyLock;

use super::dialect::Dialect;
use super::operator_table::Specifier::{Fx, Fy, Xf, Xfx, Xfy, Yfx};
use super::operator_table::{Rows, Table};

/// ISO's operators and those that SWI-Prolog adds.
const STANDARD: Rows = &[
    (1200, Xfx, ":- --> =>"),
    (1200, Fx, ":- ?-"),
    (1150, Fx, "dynamic discontiguous initialization meta_predicate module_transparent"),
    (1150, Fx, "multifile public table thread_initialization thread_local volatile"),
    (1105, Xfy, "|"),
    (1100, Xfy, ";"),
    (1050, Xfy, "-> *->"),
    (1000, Xfy, ","),
    (900, Fy, r"\+"),
    (800, Xfx, ":="),
    (700, Xfx, r"= \= == \== @< @> @=< @>= =.. is =:= =\= < > =< >= =@= \=@= >:< :< as"),
    (600, Xfy, ":"),
    (500, Yfx, r"+ - /\ \/"),
    (400, Yfx, "* / // << >> mod rem div rdiv xor"),
    (200, Xfx, "**"),
    (200, Xfy, "^ ||"),
    (200, Fy, r"- + \"),
    (100, Yfx, "."),
    (1, Fx, "$"),
];

const CLPFD: Rows = &[
    (760, Yfx, "#<==> #<=>"),
    (750, Xfy, "#==> #=>"),
    (750, Yfx, "#<== #<="),
    (740, Yfx, r"#\/"),
    (730, Yfx, r"#\"),
    (720, Yfx, r"#/\"),
    (710, Fy, r"#\"),
    (700, Xfx, r"#= #\= #< #> #=< #>= in ins in_set"),
    (450, Yfx, ".."),
    (150, Fx, "#"),
];
const CLPB: Rows = &[(500, Yfx, "#"), (300, Fy, "~")];
const CHR: Rows = &[
    (1200, Xfx, "@"),
    (1190, Xfx, "pragma"),
    (1180, Xfx, "==> <=>"),
    (1150, Fx, "chr_constraint chr_declaration chr_preprocessor chr_type"),
    (1150, Fx, "constraints handler rules ?"),
    (1130, Xfx, "--->"),
    (1100, Xfx, r"\"),
    (500, Yfx, "#"),
];
const RECORD: Rows = &[(1150, Fx, "record")];
const PERSISTENCY: Rows = &[(1150, Fx, "persistent")];
const COINDUCTION: Rows = &[(1150, Fx, "coinductive")];
const HTML: Rows = &[(1150, Fx, "html_meta")];
const JSON: Rows = &[(1150, Fx, "json_object")];
const RDF_META: Rows = &[(1150, Fx, "rdf_meta")];
const RDF11: Rows = &[(1150, Fx, "rdf_meta"), (650, Xfx, "^^"), (110, Xfx, "@")];
const XPATH: Rows = &[(400, Fx, "/ //"), (200, Fy, "@")];
const TABLING: Rows = &[(900, Fy, "tnot")];
const REWRITE: Rows = &[(1200, Xfx, "::=")];
const XPCE: Rows = &[
    (1200, Xfx, ":-> :<-"),
    (910, Xfy, "::"),
    (150, Yfx, "?"),
    (125, Xfx, ".."),
    (100, Xf, "*"),
    (100, Fx, "@"),
];
const ATTRIBUTES: Rows = &[(1199, Fx, "attribute")];
const EDCG: Rows = &[(1200, Xfx, "-->> ==>>")];
const LAMBDA: Rows = &[(201, Xfx, r"+\")];

const SCASP: Rows = &[
    (1150, Fy, "#"),
    (1150, Fx, "abducible pred show scasp_dynamic"),
    (950, Xfx, "::"),
    (900, Fy, "not"),
    (700, Xfx, r"#= #<> #< #> #=< #>= .=. .<>. .<. .>. .=<. .>=. .\=. ∉"),
];
const CPLINT: Rows = &[(1150, Fx, "abducible action"), (600, Fy, "map_query")];
const IFPROLOG: Rows =
    &[(1150, Fx, "meta export"), (900, Xfx, "=>"), (900, Fy, "not"), (100, Xfx, "@")];
const BIM: Rows = &[(700, Xfx, "<>")];
const BLOCK: Rows = &[(1150, Fx, "block")];
const SICSTUS_3: Rows = &[(500, Yfx, "#")];
const ISO_TESTS: Rows = &[
    (1200, Fy, "fixme"),
    (1110, Xf, "should_fail"),
    (1110, Xfx, "should_give should_output should_throw should_raise output"),
];

const GNU: Rows = &[
    (750, Xfy, r"#<=> #\<=>"),
    (740, Xfy, r"#==> #\==>"),
    (730, Xfy, "##"),
    (730, Yfx, r"#\/ #\\/"),
    (720, Yfx, r"#/\ #\/\"),
    (710, Fy, r"#\"),
    (700, Xfx, r"#= #\= #< #> #=< #>= #=# #\=# #<# #># #=<# #>=#"),
];
const SCRYER: Rows = &[
    (1200, Xfx, "?- ++>"),
    (1150, Fx, "ensure_loaded"),
    (950, Fy, "*"),
    (900, Fx, "$-"),
    (700, Fx, "non_counted_backtracking"),
];
const SICSTUS: Rows =
    &[(1150, Fx, "block mode"), (1100, Xfy, "do"), (900, Fy, "spy nospy"), (500, Yfx, r"\")];
const YAP: Rows =
    &[(1150, Fx, "mode sequential uncutable"), (900, Fy, "not spy nospy"), (500, Yfx, "# ><")];
/// The operators that declare modes, as in `foo(?X, :Goal)`.
const MODES: Rows = &[(200, Fy, "? @ : ++ --")];
const XSB: Rows = &[
    (1198, Xfx, "::-"),
    (1100, Fy, "index ti ti_off"),
    (1100, Fx, "mode hilog edb parallel thread_shared thread_private"),
    (1100, Fx, "use_subsumptive_tabling use_variant_tabling use_incremental_tabling"),
    (1100, Xfx, "using"),
    (1100, Fy, "document_import document_export"),
    (1050, Fy, "import"),
    (1050, Fx, "export local"),
    (1040, Xfx, "from"),
    (900, Fy, "not tnot spy nospy"),
    (700, Xfx, "^=.."),
];
const ECLIPSE: Rows = &[
    (1200, Xfx, "?- if"),
    (1190, Fx, "delay"),
    (1180, Fx, "-?->"),
    (1170, Xfy, "else"),
    (1160, Fx, "if"),
    (1150, Xfx, "then"),
    (1100, Xfy, "do"),
    (1050, Fy, "import reexport"),
    (1050, Xfx, "from except"),
    (1000, Fy, "abolish demon export global local mode parallel"),
    (1000, Fy, "skipped unskipped traceable untraceable"),
    (900, Fy, "~ once not"),
    (770, Yfx, "or"),
    (760, Yfx, "and"),
    (750, Fx, "neg"),
    (700, Xfx, r":: #:: $:: ~= #= #\= #< #> #=< #>= #<= $= $\= $< $> $=< $>="),
    (650, Xfx, "with of @"),
    (600, Xfx, ".."),
];
/// The standard operators that ECLiPSe redefines. Such definitions are kept apart from a
/// system's others, so that they are tried only after the standard reading has failed.
const ECLIPSE_REDEFINED: Rows = &[(780, Yfx, "=>")];
const CIAO: Rows = &[
    (1200, Xfx, "<-"),
    (1200, Xf, "<-"),
    (1170, Fx, "lazy"),
    (1150, Fy, "check checked trust true false"),
    (1150, Fx, "pred prop regtype decl modedef calls success comp entry exit test texec"),
    (1150, Xfx, "pred prop regtype decl calls success comp exit test"),
    (1150, Fx, "data concurrent impl_defined fun_eval fun_return"),
    (1050, Xfy, "?"),
    (978, Xfx, "::"),
    (910, Fx, "^^"),
    (650, Xfy, "++"),
    (500, Yfx, "#"),
    (50, Fx, "~"),
];
const CIAO_REDEFINED: Rows = &[(980, Xfx, ":="), (975, Xfx, "=>")];
const PROBLOG: Rows = &[(1200, Xfx, "<-"), (900, Fy, "not"), (550, Xfx, "::")];

/// The operators that `use_module(library(Name))` and its kin bring.
pub fn of_library(name: &str) -> &'static [Rows] {
    match name {
        "clpfd" | "clpz" | "bounds" => &[CLPFD],
        "clpb" => &[CLPB],
        "chr" => &[CHR],
        "record" => &[RECORD],
        "persistency" => &[PERSISTENCY],
        "coinduction" => &[COINDUCTION],
        "html_write" | "http_server" => &[HTML],
        "json_convert" => &[JSON],
        "rdf_db" | "rdf_prefixes" => &[RDF_META],
        "rdf11" => &[RDF11],
        "xpath" => &[XPATH],
        "tables" | "wfs" => &[TABLING],
        "rewrite_term" => &[REWRITE],
        "pce" => &[XPCE],
        "atts" => &[ATTRIBUTES],
        "edcg" => &[EDCG],
        "lambda" => &[LAMBDA],
        "scasp" => &[SCASP],
        "pita" | "mcintyre" | "slipcover" | "viterbi" => &[CPLINT],
        // These are SWI-Prolog's emulations of other systems, under `library(dialect)`.
        "sicstus" => &[SICSTUS, SICSTUS_3],
        "sicstus4" => &[SICSTUS],
        "block" => &[BLOCK],
        "xsb" => &[XSB],
        "ifprolog" => &[IFPROLOG],
        "bim" => &[BIM],
        "test_util_iso" => &[ISO_TESTS],
        "ic" | "gfd" => &[ECLIPSE, ECLIPSE_REDEFINED],
        "assertions" | "regtypes" | "fsyntax" | "functional" => &[CIAO, CIAO_REDEFINED],
        _ => &[],
    }
}

pub fn of_dialect(dialect: Dialect) -> &'static [Rows] {
    match dialect {
        Dialect::Auto | Dialect::Swi | Dialect::Iso => &[],
        Dialect::Gnu => &[GNU],
        Dialect::Scryer | Dialect::Trealla => &[SCRYER],
        Dialect::Sicstus => &[SICSTUS],
        Dialect::Yap => &[YAP],
        Dialect::Xsb => &[XSB],
        Dialect::Eclipse => &[ECLIPSE, ECLIPSE_REDEFINED],
        Dialect::Ciao => &[CIAO, CIAO_REDEFINED],
        Dialect::Problog => &[PROBLOG],
    }
}

/// The operators of a file that declares none.
pub static STANDARD_TABLE: LazyLock<Table> = LazyLock::new(|| Table::of(&[STANDARD]));

/// The operators of many systems and libraries, to be tried together. Where two sets define
/// one name, the commoner comes later and wins.
const WIDESPREAD: &[Rows] = &[
    GNU,
    SCRYER,
    SICSTUS,
    YAP,
    PROBLOG,
    RECORD,
    PERSISTENCY,
    COINDUCTION,
    HTML,
    JSON,
    RDF11,
    XPATH,
    TABLING,
    REWRITE,
    ATTRIBUTES,
    LAMBDA,
    EDCG,
    MODES,
    CLPB,
    CLPFD,
    STANDARD,
];

fn widespread_and(sets: &[Rows]) -> Table {
    Table::of(&[WIDESPREAD, sets].concat())
}

/// CHR's `@` binds more loosely than any neck, unlike that of ECLiPSe or of RDF,
/// so this table is only for clauses that look like CHR.
pub static WITH_CHR: LazyLock<Table> = LazyLock::new(|| widespread_and(&[CHR, MODES]));
/// The table for s(CASP)'s directives, which start with `#`.
pub static WITH_SCASP: LazyLock<Table> = LazyLock::new(|| widespread_and(&[SCASP]));
static WIDESPREAD_TABLE: LazyLock<Table> = LazyLock::new(|| widespread_and(&[]));
static WITH_XSB: LazyLock<Table> = LazyLock::new(|| widespread_and(&[XSB]));
static WITH_ECLIPSE: LazyLock<Table> =
    LazyLock::new(|| widespread_and(&[ECLIPSE, ECLIPSE_REDEFINED]));
static WITH_CIAO: LazyLock<Table> = LazyLock::new(|| widespread_and(&[CIAO, CIAO_REDEFINED]));

/// The tables to try in turn on a clause that does not parse with the file's own operators.
/// They are worth trying because some other file may have imported the library that it needs.
pub fn fallbacks(likely: Dialect) -> [&'static LazyLock<Table>; 4] {
    match likely {
        Dialect::Eclipse => [&WITH_ECLIPSE, &WIDESPREAD_TABLE, &WITH_XSB, &WITH_CIAO],
        _ => [&WIDESPREAD_TABLE, &WITH_XSB, &WITH_ECLIPSE, &WITH_CIAO],
    }
}

/// Whether some system or well-known library has `name` as a prefix operator.
pub fn is_prefix_somewhere(name: &str) -> bool {
    fallbacks(Dialect::Auto).into_iter().chain([&WITH_CHR]).any(|table| table.has_prefix(name))
}

/// Whether `dialect` adds `name` to the standard operators.
pub fn is_in_dialect(name: &str, dialect: Dialect) -> bool {
    let mut rows = of_dialect(dialect).iter().copied().flatten();
    rows.any(|(_, _, names)| names.split(' ').any(|known| known == name))
}
