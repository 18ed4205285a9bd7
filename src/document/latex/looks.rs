//! Commands that change only how the page looks, and what is struck out or never shown.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::input::is_length;
use super::lexer::{opens_a_part, unclosed};
use super::state::Expander;
use super::tokens::{Token, is_in};

/// What takes the place of a command and its arguments.
#[derive(Clone, Copy)]
enum Remains {
    Nothing,
    Space,
    Paragraph,
    /// One more argument, without its braces.
    Contents,
    /// A simpler command, which takes the group that follows.
    Command(&'static str),
}

/// The arguments are `s` for a star, `o` for an option, `m` for a group, `l` for a bare length,
/// and `r` for the measures of a rule or a box.
#[rustfmt::skip] // A row for each shape.
const COMMANDS: [(Remains, &str, &str); 31] = [
    (Remains::Nothing, "", "tiny scriptsize footnotesize small normalsize large Large LARGE huge \
        Huge bf it rm sf sl sc tt em bfseries mdseries itshape slshape scshape upshape rmfamily \
        sffamily ttfamily normalfont selectfont boldmath unboldmath normalcolor centering \
        raggedright raggedleft justifying noindent indent relax protect noexpand long nobreak \
        allowbreak ignorespaces ignorespacesafterend unskip leavevmode strut mathstrut null \
        sloppy fussy maketitle tableofcontents listoffigures listoftables printbibliography \
        makeatletter makeatother nonumber notag qed qedhere qedsymbol popQED singlespacing \
        onehalfspacing doublespacing singlespace frenchspacing allowdisplaybreaks FloatBarrier \
        arraybackslash phantomsection frontmatter mainmatter backmatter today printanswers \
        noprintanswers addpoints noaddpoints pointsinmargin bracketedpoints boxedpoints \
        shadedsolutions framedsolutions unframedsolutions droppoints xspace tightlist - / @ \
        displaystyle textstyle scriptstyle scriptscriptstyle nointerlineskip columnbreak \
        endhead endfirsthead endfoot endlastfoot raggedbottom raggedcolumns ProcessOptions \
        center endcenter flushleft endflushleft flushright endflushright quote endquote"),
    (Remains::Nothing, "o", "nopagebreak nolinebreak footnotemark addlinespace"),
    (Remains::Nothing, "sm", "tag enlargethispage"),
    (Remains::Nothing, "m", "phantom vphantom hphantom pagestyle thispagestyle pagenumbering \
        linespread setstretch usetikzlibrary usepgflibrary tcbuselibrary geometry newgeometry \
        hypersetup lstset tcbset mdfsetup pgfplotsset graphicspath theoremstyle fontfamily \
        fontseries fontshape fontencoding selectlanguage bibliography bibliographystyle nocite \
        addbibresource index thanks date markright newlength pushQED noalign setlistdepth \
        qformat includeonly AtEndDocument needspace Needspace NeedsTeXFormat typeout vadjust"),
    (Remains::Nothing, "om", "color pagecolor cellcolor rowcolor columncolor arrayrulecolor title \
        subtitle author lhead chead rhead lfoot cfoot rfoot fancyhead fancyfoot fancyhf \
        captionsetup cite citep citet sout xout cancel xcancel bcancel st"),
    (Remains::Nothing, "mo", "ProvidesPackage ProvidesClass"),
    (Remains::Nothing, "mm", "setlength addtolength settowidth fontsize extramarks markboth \
        colorlet lstdefinestyle fancypagestyle addtocontents PassOptionsToPackage \
        PassOptionsToClass DeclareUnicodeCharacter addto"),
    (Remains::Nothing, "smm", "DeclareOption"),
    (Remains::Nothing, "ommm", "definecolor rowcolors addcontentsline header footer \
        firstpageheader runningheader firstpagefooter runningfooter"),
    (Remains::Nothing, "moom", "newcolumntype"),
    (Remains::Nothing, "oomm", "lstnewenvironment"),
    (Remains::Nothing, "mm", "DefineVerbatimEnvironment"),
    (Remains::Nothing, "omm", "rule"),
    (Remains::Nothing, "r", "hrule vrule"),
    (Remains::Nothing, "l", "parindent parskip itemsep parsep topsep tabcolsep arraycolsep \
        baselineskip leftskip rightskip fboxsep fboxrule hangindent abovedisplayskip \
        belowdisplayskip"),
    (Remains::Space, "", "hfill hfil hss enspace enskip thinspace dotfill hrulefill space \
        nobreakspace"),
    (Remains::Space, "sm", "hspace mspace vspace addvspace"),
    (Remains::Space, "l", "hskip kern mkern mskip"),
    (Remains::Command("par"), "", "smallskip medskip bigskip vfill smallbreak medbreak bigbreak"),
    (Remains::Command("par"), "l", "vskip"),
    (Remains::Paragraph, "", "newpage clearpage cleardoublepage tcblower onecolumn twocolumn"),
    (Remains::Paragraph, "o", "pagebreak"),
    (Remains::Contents, "om", "textcolor mathcolor href foreignlanguage"),
    (Remains::Contents, "o", "smash hl hyperref AtBeginDocument"),
    (Remains::Command("mbox"), "om", "colorbox rotatebox adjustbox"),
    (Remains::Command("mbox"), "moo", "raisebox scalebox"),
    (Remains::Command("mbox"), "smm", "resizebox"),
    (Remains::Command("mbox"), "roo", "makebox hbox vbox vtop"),
    (Remains::Command("fbox"), "oo", "framebox tcbox ovalbox doublebox shadowbox"),
    (Remains::Command("fbox"), "omm", "fcolorbox"),
    (Remains::Command("parbox"), "ooom", "parbox"),
];

static BY_NAME: LazyLock<HashMap<&str, (Remains, &str)>> = LazyLock::new(|| {
    let rows = COMMANDS.iter().flat_map(|&(remains, arguments, names)| {
        names
            .split(' ')
            .map(move |name| (name, (remains, arguments)))
    });
    rows.collect()
});

pub fn is_for_looks(name: &str) -> bool {
    BY_NAME.contains_key(name)
}

impl Expander<'_> {
    /// Whether the command was one of these.
    pub fn looks(&mut self, name: &str) -> bool {
        if is_in("\\ tabularnewline cr", name) {
            self.input.option_if(is_length);
            self.emit(Token::command("\\"));
            return true;
        }
        let Some(&(remains, arguments)) = BY_NAME.get(name) else {
            return false;
        };
        // With no group it is somebody's "such that".
        if name == "st" && !self.input.has_group() {
            return false;
        }
        self.skip_arguments(arguments);
        match remains {
            Remains::Nothing => self.emit(Token::Looks),
            Remains::Space => self.emit(Token::Space),
            Remains::Paragraph => self.emit(Token::Paragraph),
            Remains::Command(name) => self.emit(Token::command(name)),
            Remains::Contents if matches!(self.last_emitted(), Some(Token::Char('^' | '_'))) => {}
            Remains::Contents => {
                let contents = self.input.argument();
                self.input.put_back(contents);
            }
        }
        true
    }

    /// A group that takes in a section or an item lacks its own brace, and has met a stray one.
    fn skip_group(&mut self) {
        let inside = self.input.argument();
        if !self.is_muted() && inside.iter().any(|placed| opens_a_part(&placed.token)) {
            self.unknown(&unclosed("{"));
            self.input.put_back(inside);
        }
    }

    pub fn skip_arguments(&mut self, arguments: &str) {
        for argument in arguments.chars() {
            match argument {
                's' => _ = self.input.star(),
                'o' => _ = self.input.option(),
                'm' => self.skip_group(),
                'l' => self.input.skip_length(),
                _ => {
                    let measures = ["height", "width", "depth", "to"];
                    while measures.iter().any(|word| self.input.accept_word(word)) {
                        self.input.skip_length();
                    }
                }
            }
        }
    }
}
