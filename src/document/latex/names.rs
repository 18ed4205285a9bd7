//! The environments that are known, by what they hold. Names are listed without a star.

use super::tokens::is_in;

pub const DISPLAYS: &str = "equation displaymath align alignat flalign gather eqnarray multline \
    dmath IEEEeqnarray";
/// These belong inside mathematics.
pub const MATHEMATICAL: &str = "array aligned alignedat gathered split cases matrix pmatrix \
    bmatrix Bmatrix vmatrix";
pub const TABLES: &str = "tabular tabularx tabulary longtable tabu supertabular xtabular tblr \
    NiceTabular";
pub const OTHER_DRAWINGS: &str = "xy picture pspicture forest tikzcd circuitikz VCPicture asy \
    pgfpicture";
pub const FLOATS: &str = "figure table wrapfigure wraptable sidewaysfigure sidewaystable";
/// These may set several figures side by side.
pub const PANELS: &str = "minipage subfigure subtable varwidth";

/// Those that only change how their contents look, by the arguments that they take.
const LAYOUTS: [(&str, &str); 7] = [
    (
        "",
        "center flushleft flushright centering raggedright quote quotation verse abstract \
         titlepage sloppypar samepage landscape singlespace onehalfspace doublespace framed \
         shaded leftbar tiny scriptsize footnotesize small normalsize large Large LARGE huge \
         Huge bfseries itshape em bf it tt ttfamily sffamily subequations tabbing alltt \
         appendices justify",
    ),
    (
        "o",
        "figure table sidewaysfigure sidewaystable fleqn theorem lemma corollary proposition \
         claim definition example remark",
    ),
    (
        "m",
        "spacing adjustbox otherlanguage thebibliography multicols",
    ),
    ("mm", "adjustwidth changemargin CJK"),
    ("om", "subfigure subtable varwidth addmargin"),
    ("ooom", "minipage boxedminipage"),
    ("omom", "wrapfigure wraptable"),
];

/// The arguments of an environment that only changes looks.
pub fn layout_arguments(name: &str) -> Option<&'static str> {
    let row = LAYOUTS.iter().find(|(_, names)| is_in(names, name));
    row.map(|(arguments, _)| *arguments)
}
