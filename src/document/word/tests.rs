use super::{Document, Reason};
use crate::code::Code;
use crate::document::flow::testing::{assert_well_formed, mutated};
use crate::theory::random::Random;

const STYLES: &str = "<styles>\
    <style styleId='T1'><name val='heading 1'/></style>\
    <style styleId='Task'><basedOn val='T1'/><pPr><numPr><numId val='5'/></numPr></pPr></style>\
    <style styleId='Part'><pPr><numPr><numId val='1'/></numPr></pPr></style>\
    <style styleId='Loop'><basedOn val='Loop'/><rPr><vanish/></rPr></style>\
    <style styleId='Up'><rPr><vertAlign val='superscript'/></rPr></style>\
    <style styleId='C'><name val='Source Code'/></style>\
    <style styleId='I'><name val='toc 1'/></style></styles>";

const NUMBERING: &str = "<numbering>\
    <abstractNum abstractNumId='1'>\
      <lvl ilvl='0'><start val='1'/><lvlText val='%1.'/></lvl>\
      <lvl ilvl='1'><start val='1'/><numFmt val='lowerLetter'/><pStyle val='Part'/><lvlText val='(%2)'/></lvl>\
      <lvl ilvl='2'><start val='1'/><numFmt val='lowerRoman'/><lvlRestart val='0'/><lvlText val='%1.%2.%3'/></lvl>\
    </abstractNum>\
    <abstractNum abstractNumId='2'><lvl ilvl='0'><numFmt val='bullet'/><lvlText val='o'/></lvl></abstractNum>\
    <abstractNum abstractNumId='3'><lvl ilvl='0'><start val='11'/><numFmt val='chineseCounting'/><lvlText val='%1、'/></lvl></abstractNum>\
    <abstractNum abstractNumId='5'><lvl ilvl='0'><start val='3'/><lvlText val='%1.'/></lvl></abstractNum>\
    <abstractNum abstractNumId='6'><lvl ilvl='0'><start val='1'/><numFmt val='lowerLetter'/><lvlText val='%1)'/></lvl></abstractNum>\
    <num numId='1'><abstractNumId val='1'/></num><num numId='2'><abstractNumId val='2'/></num>\
    <num numId='3'><abstractNumId val='3'/></num><num numId='5'><abstractNumId val='5'/></num>\
    <num numId='4'><abstractNumId val='1'/><lvlOverride ilvl='0'><startOverride val='1'/></lvlOverride></num>\
    <num numId='6'><abstractNumId val='6'/></num></numbering>";

/// Bodies, and their blocks with ` ¦ ` between them. See [`expanded`] for the shorthand.
#[rustfmt::skip]
const CASES: &[(&str, &str)] = &[
    // Numbering.
    ("#10#20#11#12#11#12#10#11#00", "item0 1. ¦ item1 (a) ¦ item2 1.a.i ¦ end2 ¦ item1 (b) ¦ item2 1.b.ii ¦ end2 ¦ end1 ¦ item0 2. ¦ item1 (a) ¦ end1 ¦ end0"),
    ("#10#10#40#40", "item0 1. ¦ item0 2. ¦ end0 ¦ item0 1. ¦ item0 2. ¦ end0"),
    ("#30#10#60<p>«x»</p>#10#30", "item0 十一、 ¦ item1 1. ¦ item2 a) ¦ text x ¦ end2 ¦ item1 2. ¦ end1 ¦ item0 十二、 ¦ end0"),
    ("<p><pPr><pStyle val='I'/></pPr>«x 2»</p><p><pPr><pStyle val='Task'/></pPr>«x»</p><p><pPr><pStyle val='Part'/></pPr></p><p><pPr><pStyle val='Task'/><numPr><numId val='0'/></numPr></pPr>«y»<r><br/></r>«z»</p>", "h1 [3] x ¦ item0 (a) ¦ end0 ¦ h1 y ¦ text z"),
    ("<p>«1) x»</p>#60<p>«1. y»</p><p>«2) z»</p>", "text 1) x ¦ item0 a) ¦ text 1. y ¦ end0 ¦ text 2) z"),
    ("#10#11<p>«2. z»</p>#60", "item0 1. ¦ item1 (a) ¦ end1 ¦ end0 ¦ text 2. z ¦ item0 a) ¦ end0"),
    // Runs.
    ("<p>«S»<r><rPr><rFonts ascii='Wingdings'/></rPr><t>-> à</t></r></p>", "text S-> →"),
    ("<p>«{0,1}»<r><rPr><rStyle val='Up'/></rPr><t>1</t></r><r><rPr><vertAlign val='superscript'/></rPr><t>2</t></r>«0»<r><rPr><position val='6'/></rPr><t>+</t></r></p>", "text {0,1}^{12}0^{+}"),
    ("<p><r><rPr><rFonts ascii='Symbol'/></rPr><t>eldSÈÆ®*</t></r><r><sym font='Wingdings' char='F0E0'/><sym font='Symbol' char='F0EA'/><sym font='Webdings' char='F021'/></r></p>", "text ελδΣ∪∅→*→|\u{fffd} ¦ unknown a character of a font of symbols"),
    ("<p><pPr><rPr><del/></rPr></pPr><ins>«0»</ins><del>«1»</del><r><rPr><rStyle val='Loop'/></rPr><t>1</t></r></p><p><r><rPr><strike val='0'/></rPr><t>0</t></r><hyperlink>«*»</hyperlink></p>", "text 00*"),
    ("<sdt><sdtPr><showingPlcHdr/></sdtPr><sdtContent><p>«Type here»</p></sdtContent></sdt><p><sdt><sdtContent>«0»</sdtContent></sdt><new/></p>", "text 0 ¦ unknown Word's element `new`"),
    ("<p><r><fldChar fldCharType='begin'/><instrText>REF a</instrText><fldChar fldCharType='separate'/><t>0</t><fldChar fldCharType='end'/></r><fldSimple instr='SYMBOL 101 \\f \"Symbol\"'/><fldSimple instr='EQ \\x(a)'/></p>", "text 0ε ¦ unknown Word's field `EQ`"),
    ("<p><pPr><pStyle val='C'/></pPr>«a»</p><p><pPr><pStyle val='C'/></pPr>« b»</p>", "code a\n b"),
    // Equations.
    ("<p>«r = »<oMath><sSup><e><d><e>«0»</e><e>«1»</e></d></e><sup>«+»</sup></sSup><bar><barPr><pos val='top'/></barPr><e>«a»</e></bar><acc><e>«δ»</e></acc></oMath></p>", "text r = (0|1)^{+}\\overline{a}\\hat{δ}"),
    ("<p><oMathPara><oMath><d><dPr><begChr val='{'/><endChr val=''/></dPr><e><eqArr><e>«S&amp;→a»</e><e>«S&amp;→b»</e></eqArr></e></d></oMath><oMath>«S→c»</oMath></oMathPara></p>", "formula S→a \\\\\nS→b \\\\\nS→c"),
    ("<p><oMath><m><mr><e/><e>«a»</e></mr><mr><e>«p»</e><e>«p»</e></mr></m></oMath></p>", "table \ta\np\tp"),
    ("<p><oMath>«p»<groupChr><groupChrPr><chr val='→'/></groupChrPr><e>«a»</e></groupChr>«q»<r><rPr><strike/></rPr><t>1</t></r><r><del><t>1</t></del></r></oMath></p>", "formula p --a--> q"),
    // Boxes, drawings and tables.
    ("<p><r><AlternateContent><Choice>@rect:0*@</Choice><Fallback><pict><rect><textbox><txbxContent><p>«0*»</p></txbxContent></textbox></rect></pict></Fallback></AlternateContent></r>«q1»</p>", "text q1 ¦ solution ¦ text 0*"),
    ("<p><r>@rect:0,1@@ellipse:q0@</r></p><p/><p><r>@rect:1@</r></p>", "picture \u{fffc}"),
    ("<p><r>@rect:+@</r></p>", "text +"),
    ("<p><r><pict><rect><textbox><txbxContent><p><pPr><pStyle val='Caption'/></pPr>«Figure 1»</p></txbxContent></textbox></rect></pict></r></p>", "text Figure 1"),
    ("<tbl><tr><tc><p><r><drawing/></r></p></tc></tr></tbl>", "picture \u{fffc}"),
    ("<p>«q1:»<r><object/></r></p>", "text q1: ¦ picture \u{fffc}"),
    ("<tbl><tr><tc>#10</tc><tc><p>«0*»</p>#60</tc></tr><tr><tc>#10</tc><tc><p>«1*»</p></tc></tr></tbl>", "item0 1. ¦ text 0* ¦ item1 a) ¦ end1 ¦ item0 2. ¦ text 1* ¦ end0"),
    ("<tbl><tr><trPr><gridBefore val='1'/></trPr><tc><p>«0»</p></tc><tc><p>«1»</p></tc></tr><tr><trPr><del/></trPr><tc><p>«x»</p></tc></tr><tr><tc><p>«q1»</p></tc><tc><tcPr><gridSpan val='2'/></tcPr><p>«q1»</p></tc></tr></tbl>", "table \t0\t1\nq1\tq1\tq1"),
];

/// `«x»` is a run, `#21` an item of list 2 at level 1, and `@rect:x@` a shape with text in it.
fn expanded(body: &str) -> String {
    let mut xml = String::new();
    for (index, stretch) in body.split('@').enumerate() {
        xml += &match stretch.split_once(':').filter(|_| index % 2 == 1) {
            Some((shape, text)) => format!(
                "<drawing><anchor><graphic><graphicData><wsp><spPr><prstGeom prst='{shape}'/></spPr>\
                 <txbx><txbxContent><p>«{text}»</p></txbxContent></txbx></wsp></graphicData>\
                 </graphic></anchor></drawing>"
            ),
            None => stretch.to_owned(),
        };
    }
    for (list, level) in (0..7).flat_map(|list| (0..3).map(move |level| (list, level))) {
        let numbering = format!("<numPr><ilvl val='{level}'/><numId val='{list}'/></numPr>");
        xml = xml.replace(
            &format!("#{list}{level}"),
            &format!("<p><pPr>{numbering}</pPr></p>"),
        );
    }
    xml.replace('«', "<r><t>").replace('»', "</t></r>")
}

fn read_parts(parts: &[(&str, &str)]) -> Result<Document, Reason> {
    super::read("a.docx", &mut |wanted| {
        let found = parts.iter().find(|(path, _)| *path == wanted);
        Ok(found.map(|(_, xml)| xml.as_bytes().to_vec()))
    })
}

/// A package in the strict namespaces, with no part in its usual place.
fn read_body(body: &str, numbering: &str) -> Result<Document, Reason> {
    const STRICT: &str = "http://purl.oclc.org/ooxml";
    let link = |kind, target| {
        format!(
            "<Relationship Type='{STRICT}/officeDocument/relationships/{kind}' Target='{target}'/>"
        )
    };
    let of_package = format!("<all>{}</all>", link("officeDocument", "/w/main.xml"));
    let of_main = format!(
        "<all>{}{}</all>",
        link("styles", "../s.xml"),
        link("numbering", "n.xml")
    );
    let main =
        format!("<document xmlns='{STRICT}/wordprocessingml/main'><body>{body}</body></document>");
    read_parts(&[
        ("_rels/.rels", &of_package),
        ("w/_rels/main.xml.rels", &of_main),
        ("w/main.xml", &main),
        ("w/n.xml", numbering),
        ("s.xml", STYLES),
    ])
}

#[test]
fn documents_are_read_as_a_reader_sees_them() {
    let read = |body| {
        read_body(&expanded(body), NUMBERING)
            .unwrap()
            .listing()
            .join(" ¦ ")
    };
    let wrong = CASES
        .iter()
        .filter(|(body, expected)| read(body) != *expected);
    let wrong = Vec::from_iter(wrong.map(|(body, expected)| (read(body), expected)));
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn a_package_needs_no_more_than_its_main_part() {
    let item =
        "<p><pPr><numPr><ilvl val='0'/></numPr></pPr><t>0</t><sSup><e/><sup>«*»</sup></sSup></p>";
    let main = format!("<document><body>{}</body></document>", expanded(item));
    let document = read_parts(&[("word/document.xml", &main)]).unwrap();
    assert_eq!(document.listing(), ["item0 1.", "text 0*", "end0"]);
    for parts in [
        &[][..],
        &[("word/document.xml", "<a>")],
        &[("word/document.xml", "<a/>")],
    ] {
        assert_eq!(read_parts(parts).unwrap_err().code, Code::UnreadableFile);
    }
}

#[test]
fn what_is_nested_too_deeply_is_unknown() {
    let nests = [
        ("<tbl><tr><tc>", "</tc></tr></tbl>"),
        ("<r>", "</r>"),
        ("<oMath><d><e>", "</e></d></oMath>"),
        (
            "<p><r><pict><rect><textbox><txbxContent>",
            "</txbxContent></textbox></rect></pict></r></p>",
        ),
    ];
    for (opening, closing) in nests {
        let body = opening.repeat(2_000) + &closing.repeat(2_000);
        let listing = read_body(&body, NUMBERING).unwrap().listing();
        assert!(listing.contains(&"unknown text that is nested too deeply".to_owned()));
    }
}

#[test]
fn damaged_documents_are_refused_or_well_formed() {
    let mut random = Random::new(14);
    let samples = Vec::from_iter(CASES.iter().map(|(body, _)| *body));
    let mut read_count = 0;
    for round in 0..1_000 {
        let (body, numbering) = match round % 2 {
            0 => (mutated(&samples, &mut random), NUMBERING.to_owned()),
            _ => (samples[..4].concat(), mutated(&[NUMBERING], &mut random)),
        };
        if let Ok(document) = read_body(&expanded(&body), &numbering) {
            assert_well_formed(&document);
            read_count += 1;
        }
    }
    assert!(read_count > 20);
}
